"""Copies of a JSON value with one change, at a path of keys and positions."""
import json


def places(value, path=()):
    """The path to every value inside this one."""
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else []:
        yield (*path, key)
        yield from places(value[key], (*path, key))


def at(value, path):
    return at(value[path[0]], path[1:]) if path else value


def replaced(certificate, paths, value):
    result = json.loads(json.dumps(certificate))
    for path in paths:
        at(result, path[:-1])[path[-1]] = value
    return result


def without(certificate, path):
    result = json.loads(json.dumps(certificate))
    del at(result, path[:-1])[path[-1]]
    return result
