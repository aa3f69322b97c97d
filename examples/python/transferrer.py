"""A transferrer translates one node of the chart. This one knows software terms."""

from weiyi_protocol import Json, Work, serve

TERMS = {
    "仓库": "repository",
    "漏洞": "vulnerability",
    "对象": "object",
    "目录": "directory",
    "循环": "loop",
}


def transfer(work: Work) -> Json:
    english = TERMS.get(work.node["text"])
    # With nothing added, the next transferrer is asked.
    return {"add": [{"text": english}] if english else []}


serve(transfer)
