//! A server for reading the built book on this computer.

use std::fs::File;
use std::path::Path;

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, Server};

/// Serves the site on the loopback address until the program is stopped.
pub fn serve(site: &Path, port: u16) -> Result<()> {
    let server = Server::http(("127.0.0.1", port))
        .map_err(|error| anyhow!("cannot listen on port {port} ({error}); choose another with --port"))?;
    eprintln!("Read it at http://{}/ and stop with Ctrl-C.", server.server_addr());
    for request in server.incoming_requests() {
        let found = file_name(request.url()).filter(|name| site.join(name).is_file());
        let name = found.as_deref().unwrap_or("404.html");
        let header = Header::from_bytes("Content-Type", media_type(name)).expect("an ASCII header");
        let response = match File::open(site.join(name)) {
            Ok(file) => Response::from_file(file).with_header(header).boxed(),
            Err(_) => Response::empty(404).boxed(),
        };
        // A reader who leaves a page early closes the connection, which is no fault.
        request.respond(response.with_status_code(if found.is_some() { 200 } else { 404 })).ok();
    }
    Ok(())
}

/// The file that a URL asks for, unless it lies outside the site.
fn file_name(url: &str) -> Option<String> {
    let path = url.split('?').next()?.trim_start_matches('/');
    let index = if path.is_empty() || path.ends_with('/') { "index.html" } else { "" };
    (!path.contains("..") && !path.contains(['\\', ':'])).then(|| format!("{path}{index}"))
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript; charset=utf-8",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        Some("woff2") => "font/woff2",
        _ => "text/plain; charset=utf-8",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_files_of_the_site_are_served() {
        assert_eq!(file_name("/?search=x").as_deref(), Some("index.html"));
        assert_eq!(file_name("/rational/hermite.html").as_deref(), Some("rational/hermite.html"));
        assert_eq!(file_name("/../Cargo.toml"), None);
    }
}
