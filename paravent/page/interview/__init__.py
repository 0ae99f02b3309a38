"""The guided interview: the next question for a project, and what an answer does to it."""
