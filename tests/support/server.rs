//! A web server on this machine, for the tests of `capture`.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

/// `page` gives the status with any headers, and the body, for a path. This gives the port.
pub fn start(page: fn(&str) -> (&'static str, String)) -> u16 {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            std::thread::spawn(move || {
                let lines = BufReader::new(&stream).lines().map_while(Result::ok);
                let request: String = lines.take_while(|line| !line.is_empty()).collect();
                let (status, body) = page(request.split([' ', '?']).nth(1).unwrap_or_default());
                write!(stream, "HTTP/1.0 {status}\r\nContent-Type: text/html\r\n\r\n{body}")
            });
        }
    });
    port
}
