"""What is public stays for good. `surface.txt` lists it, and a line there may be added but never changed."""

import dataclasses
import inspect
import pickle
from pathlib import Path

import pepcert
from pepcert.pepit._wrapper import PepcertWrapper


def parameters(name, function):
    for at, own in enumerate(inspect.signature(function).parameters.values()):
        text = str(own.replace(annotation=own.empty))
        if own.name != "self" and not own.name.startswith("_"):
            yield f"{name}({at}: {text})" if own.kind == own.POSITIONAL_OR_KEYWORD else f"{name}({text})"


def public(name, thing):
    yield name
    if inspect.ismodule(thing):
        names = [own for own in dir(thing) if not own.startswith("_")]
        assert names == sorted(thing.__all__)
        for own in names:
            yield from public(f"{name}.{own}", getattr(thing, own))
    elif inspect.isclass(thing):
        yield from (f"{name} is a {base.__name__}" for base in thing.__bases__ if base is not object)
        fields = [own.name for own in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
        for own in dict.fromkeys([*fields, *vars(thing)]):
            if not own.startswith("_") or own in ("__bool__", "__getitem__", "__iter__", "__len__", "__contains__"):
                yield from public(f"{name}.{own}", None if own.startswith("_") else getattr(thing, own, None))
    elif inspect.isfunction(thing):
        yield from parameters(name, thing)


def test_the_public_names_and_signatures_are_those_listed():
    found = [*public("pepcert", pepcert), *parameters("PEP.solve", PepcertWrapper.solve)]
    assert sorted(found) == Path(__file__).with_name("surface.txt").read_text().splitlines()


def test_a_pickle_names_no_private_module():
    results = [pepcert.bound("gd", 1, instance=True), pepcert.explain("fgm"), pepcert.load("gd"), pepcert.Error()]
    assert b"pepcert._" not in pickle.dumps(results)
