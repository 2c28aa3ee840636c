//! The protocol: which message goes where.

use std::io::{self, Write};
use std::ops::ControlFlow;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use serde_json::{Value, json};

use super::diagnostics::{self, Published};
use super::workspace::Workspace;
use super::{completion, hover, navigate, outline, rename, tokens, uri};
use crate::Options;

pub struct Server<'o> {
    out: &'o mut dyn Write,
    pub stage: Stage,
    workspace: Workspace,
    published: Published,
    can_watch_files: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Starting,
    Running,
    ShutDown,
}

type Answer = Result<Value, (ErrorCode, String)>;

impl<'o> Server<'o> {
    pub fn new(out: &'o mut dyn Write, options: Options) -> Self {
        let workspace = Workspace::new(options);
        Self { out, stage: Stage::Starting, workspace, published: Published::default(), can_watch_files: false }
    }

    pub fn handle(&mut self, body: &[u8]) -> io::Result<ControlFlow<()>> {
        match serde_json::from_slice(body) {
            Ok(Message::Request(Request { id, method, params })) => {
                let params = uri::mend(params);
                self.publish()?;
                let response = match self.answer(&method, params) {
                    Ok(result) => Response { id, response_result: Ok(result) },
                    Err((code, message)) => Response::new_err(id, code as i32, message),
                };
                self.send(response)?;
            }
            Ok(Message::Notification(Notification { method, .. })) if method == told::Exit::METHOD => {
                return Ok(ControlFlow::Break(()));
            }
            Ok(Message::Notification(Notification { method, params })) if self.stage == Stage::Running => {
                if method == told::Initialized::METHOD && self.can_watch_files {
                    self.send(watch_request())?;
                } else if let Err(error) = self.hear(&method, uri::mend(params)) {
                    self.log(&format!("Ignored {method}: {error}"))?;
                }
            }
            Ok(Message::Notification(_) | Message::Response(_)) => {}
            Err(error) => self.log(&format!("Ignored a malformed message: {error}"))?,
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Sends the diagnostics that are out of date.
    pub fn publish(&mut self) -> io::Result<()> {
        if self.stage != Stage::Running {
            return Ok(());
        }
        let updates = self.published.updates(&mut self.workspace);
        updates
            .into_iter()
            .try_for_each(|update| self.send(Notification::new(told::PublishDiagnostics::METHOD.into(), update)))
    }

    fn send(&mut self, message: impl Into<Message>) -> io::Result<()> {
        message.into().write(&mut self.out)
    }

    fn log(&mut self, message: &str) -> io::Result<()> {
        let params = json!({ "type": lsp_types::MessageType::ERROR, "message": message });
        self.send(Notification::new(told::LogMessage::METHOD.into(), params))
    }

    fn hear(&mut self, method: &str, params: Value) -> serde_json::Result<()> {
        match method {
            told::DidOpenTextDocument::METHOD => self.workspace.open(serde_json::from_value(params)?),
            told::DidChangeTextDocument::METHOD => self.workspace.change(serde_json::from_value(params)?),
            told::DidCloseTextDocument::METHOD => self.workspace.close(&serde_json::from_value(params)?),
            told::DidSaveTextDocument::METHOD | told::DidChangeWatchedFiles::METHOD => self.workspace.forget(),
            _ => {}
        }
        Ok(())
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer {
        match (self.stage, method) {
            (Stage::Starting, asked::Initialize::METHOD) => {
                let watches = params.pointer("/capabilities/workspace/didChangeWatchedFiles/dynamicRegistration");
                (self.stage, self.can_watch_files) = (Stage::Running, watches == Some(&Value::Bool(true)));
                let info = json!({ "name": "urd", "version": env!("CARGO_PKG_VERSION") });
                Ok(json!({ "capabilities": capabilities(), "serverInfo": info }))
            }
            (Stage::Starting, _) => Err((ErrorCode::ServerNotInitialized, "Send 'initialize' first.".into())),
            (Stage::ShutDown, _) => Err((ErrorCode::InvalidRequest, "The server is shut down.".into())),
            (_, asked::Initialize::METHOD) => Err((ErrorCode::InvalidRequest, "The server is initialised.".into())),
            (_, asked::Shutdown::METHOD) => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (_, asked::GotoDefinition::METHOD) => self.call(params, navigate::definition),
            (_, asked::References::METHOD) => self.call(params, navigate::references),
            (_, asked::DocumentHighlightRequest::METHOD) => self.call(params, navigate::highlights),
            (_, asked::PrepareRenameRequest::METHOD) => self.try_call(params, rename::prepare),
            (_, asked::Rename::METHOD) => self.try_call(params, rename::rename),
            (_, asked::HoverRequest::METHOD) => self.call(params, hover::hover),
            (_, asked::Completion::METHOD) => self.call(params, completion::complete),
            (_, asked::DocumentSymbolRequest::METHOD) => self.call(params, outline::outline),
            (_, asked::SemanticTokensFullRequest::METHOD) => self.call(params, tokens::tokens),
            (_, asked::CodeActionRequest::METHOD) => self.call(params, diagnostics::quick_fixes),
            _ => Err((ErrorCode::MethodNotFound, format!("The server has no method {method}."))),
        }
    }

    fn call<P: serde::de::DeserializeOwned, R: serde::Serialize>(
        &mut self,
        params: Value,
        handler: fn(&mut Workspace, P) -> R,
    ) -> Answer {
        self.try_call(params, |workspace, params| Ok(handler(workspace, params)))
    }

    fn try_call<P: serde::de::DeserializeOwned, R: serde::Serialize>(
        &mut self,
        params: Value,
        handler: impl FnOnce(&mut Workspace, P) -> Result<R, String>,
    ) -> Answer {
        let params = serde_json::from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?;
        let result = handler(&mut self.workspace, params).map_err(|why| (ErrorCode::RequestFailed, why))?;
        serde_json::to_value(result).map_err(|error| (ErrorCode::InternalError, error.to_string()))
    }
}

fn capabilities() -> Value {
    json!({
        "positionEncoding": "utf-16",
        // With whole texts, one lost message cannot put the server's copy out of step for good.
        "textDocumentSync": { "openClose": true, "change": lsp_types::TextDocumentSyncKind::FULL, "save": true },
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "renameProvider": { "prepareProvider": true },
        "hoverProvider": true,
        "completionProvider": { "triggerCharacters": ["@", ".", "~", ":", " "] },
        "documentSymbolProvider": true,
        "semanticTokensProvider": { "legend": tokens::legend(), "full": true },
        "codeActionProvider": { "codeActionKinds": [lsp_types::CodeActionKind::QUICKFIX] },
    })
}

/// Asks to hear of sources that change outside the editor.
fn watch_request() -> Request {
    let registration = json!({
        "id": "sources",
        "method": told::DidChangeWatchedFiles::METHOD,
        "registerOptions": { "watchers": [{ "globPattern": "**/*.urd.md" }] },
    });
    Request::new(0.into(), asked::RegisterCapability::METHOD.into(), json!({ "registrations": [registration] }))
}
