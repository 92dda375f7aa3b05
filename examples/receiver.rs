//! A server that receives the webhooks of all four providers.
//!
//! ```sh
//! export SMOOCH_SECRET=… SUPERCHAT_SECRET=… WEB1ON1_SECRET=… INFOBIP_SECRET=…
//! cargo run --example receiver -- 127.0.0.1:3000
//! ```
//!
//! It speaks plain HTTP. Put it behind a proxy that ends TLS and does not log paths, because two of
//! the secrets are part of the URL.

use std::collections::HashMap;
use std::env;
use std::error::Error;
use std::process::ExitCode;
use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::{DefaultBodyLimit, Path, Query, State};
use axum::http::{HeaderMap, StatusCode};
use axum::routing::post;
use axum::{Json, Router};
use chat_webhooks::support::{self, Report};
use chat_webhooks::{infobip, smooch, superchat, web1on1};
use hmac::{Hmac, KeyInit, Mac};
use serde_json::json;
use sha1::Sha1;
use subtle::ConstantTimeEq;
use tokio::net::TcpListener;

const BODY_LIMIT: usize = 1 << 20;

#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    let Err(error) = serve().await else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

async fn serve() -> Result<(), Box<dyn Error>> {
    let secrets = Secrets::read(|name| env::var(name).ok())?;
    let address = env::args().nth(1).unwrap_or_else(|| "127.0.0.1:3000".to_owned());
    let listener = TcpListener::bind(address).await?;
    eprintln!("listening on {}", listener.local_addr()?);
    let log = Box::new(|line| eprintln!("{line}"));
    Ok(axum::serve(listener, router(Receiver { secrets, log })).await?)
}

fn router(receiver: Receiver) -> Router {
    Router::new()
        .route("/smooch", post(on_smooch))
        .route("/web1on1", post(on_web1on1).get(answer_challenge))
        // How these two sign their requests is not verified, so the URL is the secret.
        .route("/superchat/{secret}", post(on_superchat))
        .route("/infobip/{secret}", post(on_infobip))
        .layer(DefaultBodyLimit::max(BODY_LIMIT))
        .with_state(Arc::new(receiver))
}

type Shared = State<Arc<Receiver>>;
type Reply<T = ()> = axum::response::Result<T>;

async fn on_smooch(State(receiver): Shared, headers: HeaderMap, body: Bytes) -> Reply {
    authorize(receiver.secrets.smooch.is(header(&headers, "x-api-key")))?;
    let event = smooch::Event::from_slice(&body).map_err(malformed)?;
    receiver.note_drift("smooch", &smooch::Event::validate(&body));
    receiver.note(
        "smooch",
        match &event {
            smooch::Event::MessageAppUser(sent) => {
                format!("{} new from user {:?}", sent.messages.len(), sent.app_user.id)
            }
            _ => format!("{:?}", event.tag()),
        },
    );
    Ok(())
}

async fn on_web1on1(State(receiver): Shared, headers: HeaderMap, body: Bytes) -> Reply {
    authorize(receiver.secrets.web1on1.signed(&body, header(&headers, "x-hub-signature")))?;
    let event = web1on1::Event::from_slice(&body).map_err(malformed)?;
    receiver.note_drift("web1on1", &web1on1::Event::validate(&body));
    receiver.note("web1on1", format!("{:?}", event.event.as_str()));
    Ok(())
}

/// Web1on1 tries a new webhook by asking for a word back.
async fn answer_challenge(Query(mut query): Query<HashMap<String, String>>) -> Reply<String> {
    let is_subscription = query.get("type").is_some_and(|kind| kind == "subscribe");
    Ok(query.remove("challenge").filter(|_| is_subscription).ok_or(StatusCode::BAD_REQUEST)?)
}

async fn on_superchat(State(receiver): Shared, Path(secret): Path<String>, body: Bytes) -> Reply {
    authorize(receiver.secrets.superchat.is(secret.as_bytes()))?;
    let event = superchat::Event::from_slice(&body).map_err(malformed)?;
    receiver.note_drift("superchat", &superchat::Event::validate(&body));
    receiver.note("superchat", format!("{:?}", event.tag()));
    Ok(())
}

async fn on_infobip(State(receiver): Shared, Path(secret): Path<String>, body: Bytes) -> Reply {
    authorize(receiver.secrets.infobip.is(secret.as_bytes()))?;
    let event = infobip::Event::from_slice(&body).map_err(malformed)?;
    receiver.note_drift("infobip", &infobip::Event::validate(&body));
    receiver.note(
        "infobip",
        match event.as_conversation() {
            Some(conversation) => {
                format!("{:?} in conversation {:?}", event.tag(), conversation.id)
            }
            None => format!("{:?}", event.tag()),
        },
    );
    Ok(())
}

fn header<'a>(headers: &'a HeaderMap, name: &str) -> &'a [u8] {
    headers.get(name).map_or(&[], |value| value.as_bytes())
}

fn authorize(is_authentic: bool) -> Result<(), StatusCode> {
    if is_authentic { Ok(()) } else { Err(StatusCode::UNAUTHORIZED) }
}

fn malformed(error: support::Error) -> (StatusCode, Json<serde_json::Value>) {
    (StatusCode::BAD_REQUEST, Json(json!({"pointer": error.path(), "error": error.to_string()})))
}

struct Receiver {
    secrets: Secrets,
    log: Box<dyn Fn(String) + Send + Sync>,
}

impl Receiver {
    fn note(&self, provider: &str, news: String) {
        (self.log)(format!("{provider}: {news}"));
    }

    /// A payload that decodes is accepted, however far it departs from the documentation.
    fn note_drift(&self, provider: &str, report: &Report) {
        for violation in report.violations() {
            self.note(provider, format!("drift at {:?}: {violation}", violation.path()));
        }
    }
}

struct Secrets {
    smooch: Secret,
    superchat: Secret,
    web1on1: Secret,
    infobip: Secret,
}

impl Secrets {
    fn read(variable: impl Fn(&str) -> Option<String>) -> Result<Self, String> {
        // An empty secret would let in a request that has none.
        let secret = |name| match variable(name) {
            Some(secret) if !secret.trim().is_empty() => Ok(Secret(secret)),
            _ => Err(format!("set {name} to the secret of that webhook")),
        };
        Ok(Self {
            smooch: secret("SMOOCH_SECRET")?,
            superchat: secret("SUPERCHAT_SECRET")?,
            web1on1: secret("WEB1ON1_SECRET")?,
            infobip: secret("INFOBIP_SECRET")?,
        })
    }
}

/// Its checks take the same time wherever a guess goes wrong.
struct Secret(String);

impl Secret {
    fn is(&self, guess: &[u8]) -> bool {
        self.0.as_bytes().ct_eq(guess).into()
    }

    /// Whether `signature` is `sha1=` and the HMAC of the body as it was sent, in hexadecimal.
    fn signed(&self, body: &[u8], signature: &[u8]) -> bool {
        let Some(Ok(tag)) = signature.strip_prefix(b"sha1=").map(hex::decode) else { return false };
        Hmac::<Sha1>::new_from_slice(self.0.as_bytes())
            .is_ok_and(|mac| mac.chain_update(body).verify_slice(&tag).is_ok())
    }
}

#[cfg(test)]
#[path = "receiver/tests.rs"]
mod tests;
