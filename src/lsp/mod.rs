//! The language server. It compiles the editor's buffers with the same phases as the command line.

mod analysis;
mod completion;
mod diagnostics;
mod documents;
mod entries;
mod hover;
mod navigate;
mod outline;
mod positions;
mod rename;
mod server;
mod symbols;
mod tokens;
mod transport;
mod uri;
mod workspace;

use std::io::{self, BufRead, Write};
use std::sync::mpsc;

use crate::Options;
use server::{Server, Stage};

/// Serves one editor until it says `exit` or hangs up. Says whether it asked for a shutdown first.
pub fn serve(mut input: impl BufRead + Send + 'static, out: &mut dyn Write, options: Options) -> io::Result<bool> {
    let (sender, inbox) = mpsc::channel();
    std::thread::Builder::new().spawn(move || {
        while let Some(read) = transport::read(&mut input).transpose() {
            let is_last = read.is_err();
            if sender.send(read).is_err() || is_last {
                break;
            }
        }
    })?;
    let mut server = Server::new(out, options);
    loop {
        // Edits that arrive together are compiled once.
        let next = match inbox.try_recv() {
            Ok(next) => Some(next),
            Err(_) => server.publish().map(|()| inbox.recv().ok())?,
        };
        let Some(body) = next.transpose()? else { break };
        if server.handle(&body)?.is_break() {
            break;
        }
    }
    Ok(server.stage == Stage::ShutDown)
}
