//! The HTTP side of every page: connections, their limits, and who may ask.
//!
//! A [`Site`] sees only whole requests that come from its own pages or from a program, and answers
//! each on an ordinary thread, where it may compute or wait for the disk.

mod connection;
mod message;
mod origin;
mod refusal;

use std::io;
use std::net::TcpListener;
use std::sync::Arc;
use std::time::Duration;

use tokio::sync::Semaphore;

use crate::words::Lang;
pub(super) use message::{Fields, Reply, Request, encoded};
pub(super) use origin::Address;
pub(super) use refusal::Refusal;

/// The maximum number of connections that are open at once. Each student's browser keeps one or
/// two.
const CONNECTIONS: usize = 4096;

/// The maximum number of requests that are worked on at once. Many of them only wait for the disk.
const THREADS: usize = 256;

/// As much as the main thread has, for which the limit on nesting was chosen.
const STACK_BYTES: usize = 8 << 20;

/// A set of pages.
pub(super) trait Site: Send + Sync {
    /// The reply to a request, or why there is none.
    fn reply(&self, request: &Request) -> Result<Reply, Refusal>;

    /// The relative URL of the first page of whoever asks, to which a refusal leads back.
    fn home(&self, request: &Request) -> String {
        request.root.clone()
    }

    /// The secret that this site's forms carry, and that no other site can read.
    fn form_token(&self) -> &str;

    /// The language that the teacher chose for the pages, if they did.
    fn lang(&self) -> Option<Lang>;
}

/// Answers requests until the process ends.
pub(super) fn run(listener: TcpListener, address: Address, site: Arc<dyn Site>) -> io::Result<()> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .max_blocking_threads(THREADS)
        .thread_stack_size(STACK_BYTES)
        .build()?;
    listener.set_nonblocking(true)?;
    let (address, places) = (Arc::new(address), Arc::new(Semaphore::new(CONNECTIONS)));
    runtime.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?;
        loop {
            let Ok((stream, peer)) = listener.accept().await else {
                // The usual cause is a lack of file descriptors, which ends as connections close.
                tokio::time::sleep(Duration::from_millis(50)).await;
                continue;
            };
            let place = Arc::clone(&places).try_acquire_owned().ok();
            let (address, site) = (Arc::clone(&address), Arc::clone(&site));
            tokio::spawn(connection::serve(stream, peer.ip(), place, address, site));
        }
    })
}

/// Opens a socket whose queue has room for a class that connects all at once.
pub(super) fn bind(address: std::net::SocketAddr) -> io::Result<TcpListener> {
    use socket2::{Domain, Socket, Type};

    let socket = Socket::new(Domain::for_address(address), Type::STREAM, None)?;
    // This lets a restart take the port at once. On Windows it would let a second server share it.
    socket.set_reuse_address(!cfg!(windows))?;
    socket.bind(&address.into())?;
    socket.listen(CONNECTIONS as i32)?;
    Ok(socket.into())
}
