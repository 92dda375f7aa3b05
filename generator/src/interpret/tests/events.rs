use super::check_pages;

#[test]
fn tables_that_share_a_tag() {
    check_pages(&[
        (
            "## Paid\n| Field | Type | Description |\n|-\n| on | string | `\"paid\"` |\n\n\
             ## Gone\n| Field | Type | Description |\n|-\n| on | string | `\"lost\"` or `\"void\"` |",
            "Event by on [paid: Paid, lost: Gone, void: Gone]\nGone { on: string (one of lost, void) }\n\
             Paid { on: string (always paid) }",
        ),
        (
            "## Box\n| Field | Type |\n|-\n| pet | Cat or Dog |\n\n\
             ## Cat\n| Field | Type |\n|-\n| is | \"cat\" |\n\n## Dog\n| Field | Type |\n|-\n| is | \"dog\" |",
            "Box { pet: BoxPet }\nBoxPet by is [cat: Cat, dog: Dog]\nCat { is: string (always cat) }\n\
             Dog { is: string (always dog) }",
        ),
    ]);
}

#[test]
fn an_envelope_selects_its_payload() {
    check_pages(&[
        (
            "Root element\nField | Type | Values\n---|---|---\ntype | Enum | SENT LOST\nat | String |\npayload | Object |\n\
             Parcel\nField | Type | Availability\n---|---|---\nid | String | All events.\nwhy | String | Only in LOST.\n\
             fee | Number | Only in SENT when it is large.",
            "Envelope { at: string }\nEvent by type [SENT: Sent, LOST: Lost]\n\
             Lost { ..Envelope, type: string (always LOST), payload: LostPayload }\n\
             LostPayload { ..Parcel, why: string }\nParcel { id: string }\n\
             Sent { ..Envelope, type: string (always SENT), payload: SentPayload }\n\
             SentPayload { ..Parcel, fee?: number }",
        ),
        (
            "<!-- spectable: house format -->\n## Event\n| `type` | `data` |\n|-\n| `\"A_B\"` | [Note](#note) |\n\n\
             ## Note\n| Field | Type |\n|-\n| `id` | string |",
            "AB { type: string (always A_B), data: Note }\nEvent by type [A_B: AB]\nNote { id: string }",
        ),
    ]);
}
