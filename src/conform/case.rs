//! The layout of a corpus.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Parses,
    DoesNotParse,
    Compiles,
    DoesNotCompile,
}

impl Verdict {
    fn of_folder(name: &OsStr) -> Option<Self> {
        Some(match name.to_str()? {
            "valid" => Self::Parses,
            "invalid" => Self::DoesNotParse,
            "worlds" => Self::Compiles,
            "rejected" => Self::DoesNotCompile,
            _ => return None,
        })
    }

    pub fn accepts(self) -> bool {
        matches!(self, Self::Parses | Self::Compiles)
    }

    pub fn is_about_syntax(self) -> bool {
        matches!(self, Self::Parses | Self::DoesNotParse)
    }

    pub fn complaint(self) -> &'static str {
        match self {
            Self::Parses => "should parse, but does not",
            Self::DoesNotParse => "should not parse, but does",
            Self::Compiles => "should be accepted, but is not",
            Self::DoesNotCompile => "should not compile, but does",
        }
    }
}

/// A kind of expected result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Expected {
    Tree,
    /// The tree that a grammar alone gives.
    Rules,
    Diagnostics,
    Json,
    ExtendedDiagnostics,
    ExtendedJson,
    /// What another notation gives besides its tree, such as HTML.
    Rendered,
}

impl Expected {
    const ALL: [Self; 7] = [
        Self::Tree,
        Self::Rules,
        Self::Diagnostics,
        Self::Json,
        Self::ExtendedDiagnostics,
        Self::ExtendedJson,
        Self::Rendered,
    ];

    fn suffix(self) -> &'static str {
        match self {
            Self::Tree => ".tree",
            Self::Rules => ".rules",
            Self::Diagnostics => ".diagnostics",
            Self::Json => ".urd.json",
            Self::ExtendedDiagnostics => ".extended.diagnostics",
            Self::ExtendedJson => ".extended.urd.json",
            Self::Rendered => ".rendered",
        }
    }
}

pub struct Case {
    pub path: PathBuf,
    /// The path from the corpus's folder.
    pub name: String,
    pub verdict: Verdict,
    /// It lies in a corpus of its own, further down.
    pub is_in_subcorpus: bool,
    /// The other sources in the folder of a world with a `main.urd.md`.
    pub companions: Vec<PathBuf>,
}

impl Case {
    pub fn is_urd(&self) -> bool {
        self.name.ends_with(".urd.md")
    }

    /// The case's own file, then its companions.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        std::iter::once(&self.path).chain(&self.companions).map(PathBuf::as_path)
    }

    pub fn path_of(&self, kind: Expected) -> PathBuf {
        let mut path = if self.is_urd() { self.path.with_extension("").with_extension("") } else { self.path.clone() }
            .into_os_string();
        path.push(kind.suffix());
        path.into()
    }

    pub fn has(&self, kind: Expected) -> bool {
        self.path_of(kind).exists()
    }
}

/// Every file that is not hidden, in order of path.
pub fn files_under(folder: &Path) -> impl Iterator<Item = Result<PathBuf, String>> {
    let is_shown =
        |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let entries = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter().filter_entry(is_shown);
    let files = entries.filter(|entry| !entry.as_ref().is_ok_and(|entry| entry.file_type().is_dir()));
    files.map(|entry| match entry {
        Ok(entry) => Ok(entry.into_path()),
        // A link to nothing is a case that cannot be read, and need not stop the others.
        Err(error) => {
            let link = error.path().filter(|path| path.is_symlink() && !path.exists());
            link.map(Path::to_owned).ok_or_else(|| error.to_string())
        }
    })
}

/// Every case under `corpus`, in order of path.
pub fn find_cases(corpus: &Path) -> Result<Vec<Case>, String> {
    let real =
        corpus.canonicalize().map_err(|error| format!("cannot read the corpus '{}': {error}", corpus.display()))?;
    let own_verdict = real.file_name().and_then(Verdict::of_folder).map(|verdict| (0, verdict));
    let (mut cases, mut companions) = (Vec::<Case>::new(), Vec::new());
    for path in files_under(corpus) {
        let path = path?;
        let inside = path.strip_prefix(corpus).unwrap_or(&path);
        let name = inside.iter().map(OsStr::to_string_lossy).collect::<Vec<_>>().join("/");
        let folders = inside.parent().into_iter().flatten().enumerate();
        let nearest = folders.filter_map(|(depth, folder)| Some((depth, Verdict::of_folder(folder)?))).next();
        let is_note =
            path.file_name().is_some_and(|name| name == "README" || name == "README.md") || name.ends_with('~');
        let is_case = !is_note && !Expected::ALL.iter().any(|kind| name.ends_with(kind.suffix()));
        let Some((depth, verdict)) = nearest.or(own_verdict).filter(|_| is_case) else { continue };
        let mut folders = path
            .ancestors()
            .skip(1)
            .take_while(|folder| folder.file_name().and_then(Verdict::of_folder).is_none() && *folder != corpus);
        let main = folders.by_ref().map(|folder| folder.join("main.urd.md")).filter(|main| main.exists()).last();
        match main.filter(|main| !verdict.is_about_syntax() && *main != path) {
            Some(main) => companions.push((main, path)),
            None => cases.push(Case { path, name, verdict, is_in_subcorpus: depth > 0, companions: Vec::new() }),
        }
    }
    for (main, path) in companions.into_iter().filter(|(_, path)| path.to_string_lossy().ends_with(".urd.md")) {
        if let Ok(index) = cases.binary_search_by(|case| case.path.cmp(&main)) {
            cases[index].companions.push(path);
        }
    }
    Ok(cases)
}
