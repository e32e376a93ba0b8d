//! `tapbill serve`

use std::net::{Ipv4Addr, TcpListener};

use tapbill_site::media_type;
use tiny_http::{Header, Request, Response, Server};

use crate::failure::{Failure, Outcome};
use crate::output;
use crate::site::preview::{Preview, Reply};
use crate::site::{self, Contents, EDITOR};

const USUAL_PORT: u16 = 8080;
const EDITOR_LINK: &str = include_str!("../../../../web/templates/editor-link.html");

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    contents: Contents,
    /// The port on 127.0.0.1 [default: 8080, or a free one if that is taken]
    #[arg(long)]
    port: Option<u16>,
    /// Also serve the rate editor, and link to it from the page
    #[arg(long)]
    editor: bool,
}

pub fn run(args: &Args) -> Outcome {
    let engine = site::engine()?;
    let editor = args.editor.then(site::editor).transpose()?;
    let listener = listen(args.port)?;
    let address = listener.local_addr().map_err(Failure::bad_input)?;
    let server = Server::from_listener(listener, None).map_err(Failure::bad_input)?;
    let mut preview = Preview::new(&args.contents, engine);
    output::print(&format!(
        "The estimator is at http://{address}/ and follows your edits. Ctrl-C stops it.\n"
    ))?;
    if editor.is_some() {
        output::print(&format!("The rate editor is at http://{address}/{EDITOR}\n"))?;
    }
    for request in server.incoming_requests() {
        answer(request, &mut preview, editor);
    }
    Ok(())
}

fn listen(port: Option<u16>) -> Outcome<TcpListener> {
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    port.map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind).map_err(|error| {
        let port = port.unwrap_or(USUAL_PORT);
        Failure::bad_input(format!("can't listen on port {port}: {error}. Choose another with --port."))
    })
}

fn answer(request: Request, preview: &mut Preview, editor: Option<&str>) {
    let path = request.url().split('?').next().unwrap_or_default().trim_start_matches('/');
    let reply = match editor {
        _ if !is_addressed_to_loopback(&request) => {
            Reply::refusal(403, "The preview answers only at 127.0.0.1 and localhost.")
        }
        Some(page) if path == EDITOR => Reply { status: 200, path: path.to_owned(), body: page.into() },
        Some(_) => with_editor_link(preview.reply(path)),
        None => preview.reply(path),
    };
    let headers = [("Content-Type", media_type(&reply.path)), ("Cache-Control", "no-cache")];
    // The editor carries a policy of its own.
    let policy =
        preview.policy().filter(|_| reply.path != EDITOR).map(|policy| ("Content-Security-Policy", policy));
    let headers =
        headers.into_iter().chain(policy).filter_map(|(name, value)| Header::from_bytes(name, value).ok());
    let response = headers.fold(Response::from_data(reply.body), Response::with_header);
    // A browser that has gone away is no reason to stop.
    let _ = request.respond(response.with_status_code(reply.status));
}

fn with_editor_link(reply: Reply) -> Reply {
    if reply.path != "index.html" {
        return reply;
    }
    let page = String::from_utf8_lossy(&reply.body).replacen("<body>", &format!("<body>{EDITOR_LINK}"), 1);
    Reply { body: page.into(), ..reply }
}

/// Another website can point its own name at 127.0.0.1, and must not read draft rates that way.
fn is_addressed_to_loopback(request: &Request) -> bool {
    let host = request.headers().iter().find(|header| header.field.equiv("Host"));
    matches!(host.and_then(|host| host.value.as_str().split(':').next()), Some("127.0.0.1" | "localhost"))
}
