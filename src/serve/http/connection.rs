//! One connection: reading each request within its limits, and writing the reply.

use std::convert::Infallible;
use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Version, header};
use hyper_util::rt::{TokioIo, TokioTimer};
use jiff::Timestamp;
use tokio::net::TcpStream;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

use super::{Address, Refusal, Reply, Request, Site, THREADS};

/// The largest body of a request, which holds the answers to one exercise.
const BODY_BYTES: usize = 128 << 10;

/// The largest head of a request: its request line and headers.
const HEAD_BYTES: usize = 16 << 10;

/// How long a client may take to send the head of a request, and then again its body. An idle
/// connection is closed after the same time.
const PATIENCE: Duration = Duration::from_secs(10);

/// After this a connection takes no more requests, so that one that stops reading is dropped.
const LIFETIME: Duration = Duration::from_secs(300);

/// How long the last request of a connection may take. Grading a class is the slowest.
const LAST_REQUEST: Duration = Duration::from_secs(120);

/// The threads that all but readings share. A rush of hand-ins that wait for the disk thus leaves
/// some for those who are still typing.
static SHARED_THREADS: Semaphore = Semaphore::const_new(THREADS / 2);

/// Serves a connection. One that got no `place` is told that the server is busy.
pub(super) async fn serve(
    stream: TcpStream,
    peer: IpAddr,
    place: Option<OwnedSemaphorePermit>,
    address: Arc<Address>,
    site: Arc<dyn Site>,
) {
    // Replies are small and awaited, so they must not wait to fill a packet.
    let _ = stream.set_nodelay(true);
    let has_place = place.is_some();
    let service = service_fn(|request| {
        let (address, site) = (Arc::clone(&address), Arc::clone(&site));
        async move {
            let reply = answer(request, peer, has_place, &address, site).await;
            Ok::<_, Infallible>(reply.into_response().map(Full::<Bytes>::from))
        }
    });
    let connection = http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(PATIENCE)
        .max_buf_size(HEAD_BYTES)
        .keep_alive(has_place)
        .serve_connection(TokioIo::new(stream), service);
    let mut connection = std::pin::pin!(connection);
    if timeout(LIFETIME, connection.as_mut()).await.is_err() {
        connection.as_mut().graceful_shutdown();
        let _ = timeout(LAST_REQUEST, connection).await;
    }
}

async fn answer(
    request: hyper::Request<Incoming>,
    peer: IpAddr,
    has_place: bool,
    address: &Address,
    site: Arc<dyn Site>,
) -> Reply {
    let (head, body) = request.into_parts();
    let mut request = Request::new(&head, peer);
    let lang = request.lang(site.lang());
    let admitted = async {
        request.body = read(body).await?;
        request.arrived = Timestamp::now();
        if !has_place {
            return Err(Refusal::Busy);
        }
        // RFC 9112, section 3.2.
        match head.headers.get_all(header::HOST).iter().count() {
            1 => {}
            0 if head.version < Version::HTTP_11 => {}
            _ => return Err(Refusal::Malformed("`Host`".to_owned())),
        }
        if ![Method::GET, Method::HEAD, Method::POST].contains(&head.method) {
            return Err(Refusal::Method);
        }
        address.admits(&head.headers, &request, site.form_token())
    };
    if let Err(refusal) = admitted.await {
        return refusal.reply(&request, &site.home(&request), lang);
    }
    let is_reading = request.path().last() == Some(&"read");
    let thread = if is_reading { None } else { SHARED_THREADS.acquire().await.ok() };
    let request = Arc::new(request);
    let work = tokio::task::spawn_blocking({
        let (request, site) = (Arc::clone(&request), Arc::clone(&site));
        move || {
            let _thread = thread;
            site.reply(&request)
        }
    });
    let outcome = work.await.unwrap_or(Err(Refusal::Internal));
    outcome.unwrap_or_else(|refusal| refusal.reply(&request, &site.home(&request), lang))
}

async fn read(mut body: Incoming) -> Result<Bytes, Refusal> {
    let whole = timeout(PATIENCE, Limited::new(&mut body, BODY_BYTES).collect()).await;
    match whole {
        Ok(Ok(body)) => Ok(body.to_bytes()),
        Ok(Err(error)) if error.is::<LengthLimitError>() => {
            // A client that is cut off while it sends never sees the refusal, so the rest is read
            // and dropped for a moment.
            let discard = async { while let Some(Ok(_)) = body.frame().await {} };
            let _ = timeout(PATIENCE / 5, discard).await;
            Err(Refusal::TooLarge)
        }
        Ok(Err(error)) => Err(Refusal::Malformed(error.to_string())),
        Err(_) => Err(Refusal::TooSlow),
    }
}
