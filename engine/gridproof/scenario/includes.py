"""A scenario file together with the files that it includes, as one tree."""

from gridproof.errors import Position
from gridproof.scenario.decoding import decode
from gridproof.scenario.files import File
from gridproof.scenario.nodes import Map, Node, Seq, Text, mapping, sequence, to_python
from gridproof.scenario.reader import Reader
from gridproof.scenario.validation import describe
from gridproof.scenario.yaml_reader import parse_yaml

FORMAT = 1
NAMED_SECTIONS = ("systems", "methods", "variants", "sweeps")
MOST_INCLUDES = 200


def read_document(file: File, reader: Reader) -> Map:
    return as_document(parse_yaml(decode(file, reader)[0], file.shown, reader), Position(file.shown, 1, 1), reader)


def as_document(root: Node, position: Position, reader: Reader) -> Map:
    if not isinstance(root, Map):
        found = "the file is empty" if root is None else f"found {describe(root)}"
        raise reader.refuse(position, f"a scenario is a mapping of 'format', 'title', 'systems' and 'methods'; {found}")
    written = root.get("format")
    if written is not None and written != str(FORMAT):
        raise reader.refuse(
            written.position, f"this version of gridproof reads 'format: {FORMAT}', not {describe(written)}"
        )
    return root


def with_includes(root: Map, path: str, reader: Reader) -> Map:
    """The scenario with the files that it includes.

    Systems, methods, variants, sweeps and checks are pooled. For any other key the including file decides.
    """
    return _resolved(root, [path], set(), reader)


def _resolved(document: Map, chain: list[str], seen: set[str], reader: Reader) -> Map:
    pooled = mapping({}, document.position)
    for name in _included_names(document, reader):
        file = reader.open(name)
        if file.path in chain:
            circle = " -> ".join([*chain[chain.index(file.path) :], file.path])
            raise reader.refuse(name.position, f"files include each other in a circle: {circle}")
        if file.path not in seen:  # A file that two others include counts once.
            seen.add(file.path)
            if len(seen) > MOST_INCLUDES:
                raise reader.refuse(name.position, f"more than {MOST_INCLUDES} included files; join some of them")
            included = _resolved(read_document(file, reader), [*chain, file.path], seen, reader)
            _pool(pooled, _not_overridden(included, document), reader)
    _pool(pooled, document.without("include"), reader)
    return pooled


def _not_overridden(included: Map, document: Map) -> Map:
    kept = included.without(*(key for key in document if key not in (*NAMED_SECTIONS, "checks", "outputs")))
    if isinstance(defaults := kept.get("outputs"), Map) and isinstance(own := document.get("outputs"), Map):
        kept["outputs"] = defaults.without(*own)
    return kept


def _included_names(document: Map, reader: Reader) -> list[Text]:
    node = document.get("include")
    if node is None:
        return []
    names = list(node) if isinstance(node, Seq) else [node]
    if not all(isinstance(name, Text) for name in names):
        raise reader.refuse(document.value_position("include"), "'include' must be a path, or a list of paths")
    return [name for name in names if isinstance(name, Text)]


def _pool(pooled: Map, document: Map, reader: Reader) -> None:
    for key, node in document.items():
        earlier = pooled.get(key)
        if earlier is None:
            pooled[key] = node
        elif key == "checks" and isinstance(earlier, Seq) and isinstance(node, Seq):
            pooled[key] = sequence([*earlier, *node], node.position)
        elif key == "outputs" and isinstance(earlier, Map) and isinstance(node, Map):
            pooled[key] = outputs = mapping(earlier, node.position)
            _pool(outputs, node, reader)
        elif key in NAMED_SECTIONS and isinstance(earlier, Map) and isinstance(node, Map):
            for id in (id for id in node if id in earlier):
                message = f"{key.removesuffix('s')} '{id}' is already declared at {earlier.key_position(id)}"
                reader.complain(node.key_position(id), message)
            pooled[key] = mapping({**earlier, **node.without(*earlier)}, node.position)
        elif node is not None and to_python(node) != to_python(earlier):
            remedy = "" if key in (*NAMED_SECTIONS, "checks") else "; give it in the including file to settle that"
            reader.complain(
                document.key_position(key), f"'{key}' clashes with that at {pooled.key_position(key)}{remedy}"
            )
