use chat_webhooks::web1on1::{Event, MessageType};
use serde_json::json;

use crate::{assert_examples_hold, assert_lossless, example, findings};

#[test]
fn the_examples_hold() {
    assert_examples_hold::<Event>("web1on1", 1, Event::validate);
}

#[test]
fn a_message_is_typed() {
    let event = Event::from_slice(&example("web1on1", "Event", [])).unwrap();
    assert_eq!(event.event, "message.create.contact.chat");
    assert_eq!(event.data.message.unwrap().r#type, MessageType::Chat);
}

#[test]
fn any_resource_makes_an_event() {
    let edits = [("/event", json!("form.create")), ("/data", json!({"form": {"id": "f"}}))];
    let body = example("web1on1", "Event", edits);
    assert_eq!(findings(&Event::validate(&body)), []);
    let event = Event::from_slice(&body).unwrap();
    assert_eq!(event.data.extra["form"]["id"], "f");
    assert_lossless(&event, &body);
}
