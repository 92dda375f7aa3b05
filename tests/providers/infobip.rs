use chat_webhooks::infobip::{Event, Status};
use serde_json::json;

use crate::{assert_examples_hold, assert_lossless, example, findings};

#[test]
fn every_event_has_an_example_that_holds() {
    assert_examples_hold::<Event>("infobip", 23, Event::validate);
}

#[test]
fn the_conversation_is_read_without_matching() {
    for (ty, status) in [
        ("InboundMessage", Some(Status::Open)),
        ("ConversationNoteAdded", Some(Status::Open)),
        ("ConversationDeleted", Some(Status::Closed)),
        ("ConversationAgentStatusChanged", None),
    ] {
        let event = Event::from_slice(&example("infobip", ty, [])).unwrap();
        assert_eq!(event.as_conversation().map(|c| c.status.clone()), status, "{ty}");
    }
}

#[test]
fn the_content_of_a_message_has_known_keys_and_others() {
    let body = example("infobip", "InboundMessage", [("/payload/message/content/emoji", json!(1))]);
    assert_eq!(findings(&Event::validate(&body)), []);
    let event = Event::from_slice(&body).unwrap();
    let content = event.as_message_payload().unwrap().message.content.as_ref().unwrap();
    assert_eq!(content.text, Some(json!("Is my bicycle ready?")));
    assert_eq!(content.extra["emoji"], 1);
}

#[test]
fn an_event_has_just_its_own_fields() {
    let body =
        example("infobip", "ConversationTagAdded", [("/type", json!("CONVERSATION_CREATED"))]);
    assert_eq!(findings(&Event::validate(&body)), [("/payload/addedTag", false)]);

    let body =
        example("infobip", "ConversationCreated", [("/type", json!("CONVERSATION_TAG_ADDED"))]);
    assert_eq!(Event::from_slice(&body).unwrap_err().path(), "/payload/addedTag");
}

#[test]
fn every_form_that_a_source_gives_is_accepted() {
    for edit in [
        ("/payload/customer", json!(null)),
        ("/payload/customer", json!({})),
        ("/payload/customer", json!({"personId": "311"})),
        ("/payload/customer", json!({"personId": 311})),
        ("/payload/message/content", json!({"text": {"body": "Hello"}, "latitude": "52.1"})),
        ("/payload/socialContext", json!({"username": "noor.rides"})),
        ("/payload/message/socialContext", json!({"username": "noor.rides"})),
    ] {
        let body = example("infobip", "InboundMessage", [edit]);
        assert_eq!(findings(&Event::validate(&body)), []);
        assert_lossless(&Event::from_slice(&body).unwrap(), &body);
    }
}

#[test]
fn both_forms_of_offset_convert() {
    for time in ["2025-02-11T13:00:00.250+01:00", "2025-02-11T13:00:00.250+0100"] {
        let body = example("infobip", "InboundMessage", [("/timestamp", json!(time))]);
        let event = Event::from_slice(&body).unwrap();
        let sent = event.as_envelope().unwrap().timestamp;
        assert_eq!(sent.as_str(), time);
        assert_eq!(sent.to_timestamp().unwrap().to_string(), "2025-02-11T12:00:00.25Z");
    }
}

#[test]
fn a_broken_bound_decodes_but_is_invalid() {
    let body =
        example("infobip", "ConversationStatusUpdated", [("/payload/sentiment", json!(1.5))]);
    assert_lossless(&Event::from_slice(&body).unwrap(), &body);
    assert_eq!(findings(&Event::validate(&body)), [("/payload/sentiment", true)]);
}

#[test]
fn a_message_in_a_deleted_conversation_is_kept() {
    let body =
        example("infobip", "ConversationDeleted", [("/payload/message", json!({"id": "m"}))]);
    assert_eq!(findings(&Event::validate(&body)), [("/payload/message", false)]);
    assert_lossless(&Event::from_slice(&body).unwrap(), &body);
}
