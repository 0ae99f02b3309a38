"""A user of the interview, who talks to the server as the page does."""

import json


class Interviewee:
    def __init__(self, client, goal="check", project=None):
        self.client = client
        self.project = project or {"format": 1, "name": "Essai"}
        self.progress = {"goal": goal}
        self.send()

    def send(self, **request):
        """Take a turn, and return its refusals by field."""
        parts = {"file": self.project, "turn": {"progress": self.progress, **request}}
        files = {name: (f"{name}.json", json.dumps(part)) for name, part in parts.items()}
        response = self.client.post("/checklist/interview", files=files)
        assert response.status_code == 200, response.text
        if "refusals" in (found := response.json()):
            return {each["key"]: each["message"] for each in found["refusals"]}
        self.turn, self.screen = found, found["screen"]
        self.project, self.progress = found["project"], found["progress"]
        return {}

    @property
    def step(self):
        return self.screen and self.screen["key"].partition("@")[0].removeprefix("cyclone.")

    def answer(self, *values, **more):
        """Answer the screen's questions in order."""
        keys = [each["key"] for each in self.screen["questions"]]
        answer = {"screen": self.screen["key"], "values": dict(zip(keys, values, strict=False))}
        return self.send(answer=answer | more)

    def list(self, *rows):
        keys = ["id", *(each["key"] for each in self.screen["list"]["columns"])]
        written = [{"values": dict(zip(keys, row, strict=True))} for row in rows]
        return self.answer(rows=written, none=not rows)

    def reply(self, given):
        """Answer with an option's id, the values or rows in order, or None for `I don't know`."""
        if given is None:
            return self.answer(action="unknown")
        if isinstance(given, str):
            return self.answer(option=given)
        return (self.list if self.screen["list"] else self.answer)(*given)

    def go_to(self, step, **options):
        """Reach a step: pick the options given on the way, and leave the rest unknown."""
        for _ in range(150):
            if self.step == step:
                return self
            refusals = self.reply(options.get(self.step))
            assert not refusals, (self.step, refusals)
        raise AssertionError(f"the interview never reaches {step}")

    def report(self):
        return self.client.post("/v1/check", json=self.project).json()
