use chat_webhooks::web1on1::{Event, EventName, MessageType, TargetUser};
use serde_json::json;

use crate::{assert_examples_hold, assert_lossless, example, findings};

#[test]
fn the_examples_hold() {
    assert_examples_hold::<Event>("web1on1", 1, Event::validate);
}

#[test]
fn a_message_is_typed() {
    let event = Event::from_slice(&example("web1on1", "Event", [])).unwrap();
    assert_eq!(event.event, EventName::MessageCreateContactChat);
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

#[test]
fn a_name_that_is_not_listed_is_kept_and_warned_of() {
    let body = example("web1on1", "Event", [("/event", json!("article.delete"))]);
    assert_eq!(findings(&Event::validate(&body)), [("/event", false)]);
    assert_eq!(Event::from_slice(&body).unwrap().event.as_str(), "article.delete");
}

#[test]
fn meta_has_known_keys_and_others() {
    let meta = json!({"users": ["a"], "targetUser": ["a"], "points": "10"});
    let body = example("web1on1", "Event", [("/data/message/meta", meta)]);
    assert_eq!(findings(&Event::validate(&body)), []);
    let meta = Event::from_slice(&body).unwrap().data.message.unwrap().meta.unwrap();
    assert_eq!(meta.target_user, Some(TargetUser::StringArray(vec!["a".into()])));
    assert_eq!(meta.extra["points"], "10");
}

#[test]
fn a_button_need_not_be_as_it_is_in_a_request() {
    let actions = json!([{"type": "link", "uri": "https://example.com"}, {"text": "Yes"}]);
    let body = example("web1on1", "Event", [("/data/message/actions", actions)]);
    assert_eq!(findings(&Event::validate(&body)), []);
}
