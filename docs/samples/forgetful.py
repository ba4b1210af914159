"""A program with one mistake: it throws the blank ballots away."""

import json
import sys

from enestrom_phragmen.standard.responder import respond

request = json.load(sys.stdin.buffer)
election = request["election"]
election["ballots"] = [ballot for ballot in election["ballots"] if ballot["approves"]]
json.dump(respond(request), sys.stdout)
