"""A recognizer adds nodes to a sentence's chart. This one finds brand names."""

from weiyi_protocol import Json, Work, serve

LONGEST_NAME = 8


def recognize(work: Work) -> Json:
    found = []
    for start in range(len(work.sections)):
        for end in range(start + 1, min(start + LONGEST_NAME, len(work.sections)) + 1):
            if "".join(work.sections[start:end]) in work.settings["names"]:
                # `pinyin` capitalises a node with this label.
                scores = {"length": end - start}
                found.append({"span": [start, end], "label": "nz", "scores": scores})
    return {"add": found}


serve(recognize)
