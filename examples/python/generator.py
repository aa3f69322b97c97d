"""A generator rewrites the chosen translation. This one spells it the British way."""

from weiyi_protocol import Json, Work, serve

SPELLINGS = {"behavior": "behaviour", "center": "centre", "color": "colour", "gray": "grey"}


def generate(work: Work) -> Json:
    edits = []
    for word in work.words:
        text = " ".join(SPELLINGS.get(part, part) for part in word["text"].split(" "))
        # Addresses, code and locked terms are protected, and must stay as they are.
        if text != word["text"] and "protected" not in word["features"]:
            edits.append({"id": word["id"], "text": text})
    return {"edit": edits}


serve(generate)
