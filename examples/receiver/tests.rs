//! Drives the receiver over loopback. Each secret is the name of its variable.

use std::net::SocketAddr;
use std::sync::mpsc;

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use super::*;

const SMOOCH: &str =
    r#"{"trigger":"message:appUser","app":{"_id":"a"},"appUser":{"_id":"u"},"messages":[]}"#;
const SMOOCH_KEY: &str = "X-API-Key: SMOOCH_SECRET\r\n";
const SUPERCHAT: &str = r#"{"id":"e","event":"contact_deleted","contact":{"id":"c"}}"#;
const WEB1ON1: &str = r#"{"id":"w","event":"user.login","timestamp":"2024-04-09T07:30:12Z","organization":"o","data":{}}"#;
/// From `openssl dgst -sha1 -hmac WEB1ON1_SECRET`.
const WEB1ON1_SIGNATURE: &str =
    "X-Hub-Signature: sha1=e3f0bcadccc2376e8b611f42e4dfa6a87c328a36\r\n";
const INFOBIP: &str = r#"{"type":"CONVERSATION_CREATED","timestamp":"2025-02-11T09:00:00.000+0000",
    "payload":{"id":"c","status":"OPEN","priority":"LOW","channel":"SMS","direction":"INBOUND",
    "tags":[],"invoker":{"type":"SYSTEM"}}}"#;

struct Server {
    address: SocketAddr,
    log: mpsc::Receiver<String>,
}

impl Server {
    async fn start() -> Self {
        let secrets = Secrets::read(|name| Some(name.to_owned())).unwrap();
        let (sender, log) = mpsc::channel();
        let receiver = Receiver { secrets, log: Box::new(move |line| sender.send(line).unwrap()) };
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let address = listener.local_addr().unwrap();
        tokio::spawn(axum::serve(listener, router(receiver)).into_future());
        Self { address, log }
    }

    /// The status and the body of the response.
    async fn send(&self, target: &str, headers: &str, body: &str) -> (u16, String) {
        let length = body.len();
        let request = format!(
            "{target} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\
             Content-Length: {length}\r\n{headers}\r\n{body}"
        );
        let mut stream = TcpStream::connect(self.address).await.unwrap();
        stream.write_all(request.as_bytes()).await.unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).await.unwrap();
        let (head, body) = response.split_once("\r\n\r\n").unwrap();
        (head.split(' ').nth(1).unwrap().parse().unwrap(), body.to_owned())
    }

    fn logged(&self) -> Vec<String> {
        self.log.try_iter().collect()
    }
}

#[tokio::test]
async fn authentic_events_are_accepted() {
    let server = Server::start().await;
    for (target, headers, body) in [
        ("POST /smooch", SMOOCH_KEY, SMOOCH),
        ("POST /superchat/SUPERCHAT_SECRET", "", SUPERCHAT),
        ("POST /web1on1", WEB1ON1_SIGNATURE, WEB1ON1),
        ("POST /infobip/INFOBIP_SECRET", "", INFOBIP),
    ] {
        assert_eq!(server.send(target, headers, body).await, (200, String::new()), "{target}");
    }
    let expected = [
        r#"smooch: 0 new from user "u""#,
        r#"superchat: "contact_deleted""#,
        r#"web1on1: "user.login""#,
        r#"infobip: "CONVERSATION_CREATED" in conversation "c""#,
    ];
    assert_eq!(server.logged(), expected);
}

#[tokio::test]
async fn others_are_refused_before_their_body_is_parsed() {
    let server = Server::start().await;
    for (target, headers) in [
        ("POST /smooch", ""),
        ("POST /smooch", "X-API-Key: SMOOCH_SECRE\r\n"),
        ("POST /superchat/INFOBIP_SECRET", ""),
        ("POST /infobip/infobip_secret", ""),
        ("POST /web1on1", ""),
        ("POST /web1on1", "X-Hub-Signature: sha1=\r\n"),
        ("POST /web1on1", WEB1ON1_SIGNATURE),
    ] {
        assert_eq!(server.send(target, headers, "not JSON").await.0, 401, "{target} {headers}");
    }
    assert_eq!(server.logged(), [""; 0]);
}

#[tokio::test]
async fn a_challenge_is_echoed() {
    let server = Server::start().await;
    let answer = server.send("GET /web1on1?type=subscribe&challenge=a%20b", "", "").await;
    assert_eq!(answer, (200, "a b".to_owned()));
    assert_eq!(server.send("GET /web1on1?challenge=a", "", "").await.0, 400);
}

#[tokio::test]
async fn a_malformed_event_is_answered_with_the_pointer() {
    let server = Server::start().await;
    let (status, body) =
        server.send("POST /smooch", SMOOCH_KEY, &SMOOCH.replace("[]", "[7]")).await;
    let body: serde_json::Value = serde_json::from_str(&body).unwrap();
    assert_eq!((status, &body["pointer"]), (400, &json!("/messages/0")));
}

#[tokio::test]
async fn drift_is_logged_and_accepted() {
    let server = Server::start().await;
    for (body, pointer) in [
        (SMOOCH.replace("[]", r#"[],"mood":"sunny""#), "/mood"),
        (SMOOCH.replace("message:appUser", "client:add"), "/trigger"),
    ] {
        assert_eq!(server.send("POST /smooch", SMOOCH_KEY, &body).await.0, 200);
        let log = server.logged();
        assert!(log[0].starts_with(&format!("smooch: drift at {pointer:?}: ")), "{log:?}");
    }
}

#[tokio::test]
async fn the_body_is_limited() {
    let server = Server::start().await;
    for (length, status) in [(BODY_LIMIT, 200), (BODY_LIMIT + 1, 413)] {
        let body = SMOOCH.to_owned() + &" ".repeat(length - SMOOCH.len());
        assert_eq!(server.send("POST /smooch", SMOOCH_KEY, &body).await.0, status);
    }
}

#[test]
fn it_does_not_start_without_every_secret() {
    for lacking in [None, Some(String::new())] {
        let variable = |name: &str| match name {
            "INFOBIP_SECRET" => lacking.clone(),
            _ => Some("secret".to_owned()),
        };
        let refusal = Secrets::read(variable).err();
        assert_eq!(refusal.as_deref(), Some("set INFOBIP_SECRET to the secret of that webhook"));
    }
}
