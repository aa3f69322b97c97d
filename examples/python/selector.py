"""A selector prunes nodes from a sentence's chart. This one rules out false words."""

from weiyi_protocol import Json, Work, serve


def select(work: Work) -> Json:
    false_words = work.settings["words"]
    return {"prune": [node["id"] for node in work.chart if node["text"] in false_words]}


serve(select)
