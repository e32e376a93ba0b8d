//! `tapbill serve`

use std::net::{Ipv4Addr, TcpListener};

use tapbill_site::media_type;
use tiny_http::{Header, Request, Response, Server};

use crate::failure::{Failure, Outcome};
use crate::output;
use crate::site::preview::{Preview, Reply};
use crate::site::{self, Contents};

const USUAL_PORT: u16 = 8080;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    contents: Contents,
    /// The port on 127.0.0.1 [default: 8080, or a free one if that is taken]
    #[arg(long)]
    port: Option<u16>,
}

pub fn run(args: &Args) -> Outcome {
    let engine = site::engine()?;
    let listener = listen(args.port)?;
    let address = listener.local_addr().map_err(Failure::bad_input)?;
    let server = Server::from_listener(listener, None).map_err(Failure::bad_input)?;
    let mut preview = Preview::new(&args.contents, engine);
    output::print(&format!(
        "The estimator is at http://{address}/ and follows your edits. Ctrl-C stops it.\n"
    ))?;
    for request in server.incoming_requests() {
        answer(request, &mut preview);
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

fn answer(request: Request, preview: &mut Preview) {
    let reply = if is_addressed_to_loopback(&request) {
        preview.reply(request.url().split('?').next().unwrap_or_default().trim_start_matches('/'))
    } else {
        Reply::refusal(403, "The preview answers only at 127.0.0.1 and localhost.")
    };
    let headers = [("Content-Type", media_type(&reply.path)), ("Cache-Control", "no-cache")];
    let policy = preview.policy().map(|policy| ("Content-Security-Policy", policy));
    let headers =
        headers.into_iter().chain(policy).filter_map(|(name, value)| Header::from_bytes(name, value).ok());
    let response = headers.fold(Response::from_data(reply.body), Response::with_header);
    // A browser that has gone away is no reason to stop.
    let _ = request.respond(response.with_status_code(reply.status));
}

/// Another website can point its own name at 127.0.0.1, and must not read draft rates that way.
fn is_addressed_to_loopback(request: &Request) -> bool {
    let host = request.headers().iter().find(|header| header.field.equiv("Host"));
    matches!(host.and_then(|host| host.value.as_str().split(':').next()), Some("127.0.0.1" | "localhost"))
}
