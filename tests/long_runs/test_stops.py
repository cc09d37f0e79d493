"""What a stopped run does to the files that are already there."""

import json

from runs import LongRun, optface


class Stops(LongRun):
    def setUp(self):
        super().setUp()
        names = [f"x{j}" for j in range(40)]
        self.endless = self.member("klee-minty:40")
        self.model = self.write(
            "cut.lp", f"min\n z\nst\n {' + '.join(names)} <= 39.5\nbounds\n"
            + "".join(f" {name} <= 1\n" for name in names) + "end\n")
        self.aside = self.folder / "answer.partial"

    def stop(self, *command, seconds=0.05):
        result = optface(*command, "-o", self.answer, "--time-limit", seconds, "--threads", 1)
        self.assertEqual(result.returncode, 3, result.stderr)
        return result.stderr

    def stop_a_resumed_run(self, *command):
        for attempt in range(1, 20):  # on a busy machine, a short run may save nothing
            self.aside.unlink(missing_ok=True)
            if "resuming" in self.stop(*command, "--checkpoint", self.saved, seconds=attempt / 30):
                return
        self.fail("no run resumed")

    def test_earlier_results_stay_and_partial_ones_go_beside_them(self):
        files = [self.write(name, "precious") for name in ("answer", "proof", "plot.svg")]
        said = self.stop("solve", self.model, "--format", "json", "--certificate", files[1],
                         "--plot", files[2], seconds=2)
        for path in files:
            self.assertEqual(path.read_text(), "precious")
            self.assertIn(f"the partial result is in {path}.partial", said)
        answer, proof, plot = (self.folder / f"{path.name}.partial" for path in files)
        self.assertIs(json.loads(answer.read_text())["complete"], False)
        self.assertIn("NOT PROVED", optface("verify", self.model, proof).stdout)
        self.assertIn("INCOMPLETE", plot.read_text())

    def test_only_a_resumed_run_replaces_a_partial_answer(self):
        for command in (("enumerate", self.endless), ("solve", self.model)):
            for form in ("text", "json", "csv"):
                with self.subTest(command=command[0], form=form):
                    for path in (self.answer, self.saved):
                        path.unlink(missing_ok=True)
                    self.stop_a_resumed_run(*command, "--format", form)
                    self.assertFalse(self.aside.exists())
                    self.assertIn("left as it was", self.stop(*command, "--format", form))

    def test_a_resumed_run_leaves_a_complete_answer(self):
        optface("enumerate", self.member("cube:3"), "-o", self.answer)
        whole = self.answer.read_text()
        self.stop_a_resumed_run("enumerate", self.endless, "--count")
        self.assertEqual(self.answer.read_text(), whole)
        self.assertIn("INCOMPLETE", self.aside.read_text())

    def test_a_partial_result_threatens_no_input_or_checkpoint(self):
        self.answer.write_text("precious")
        self.aside.write_text(self.endless.read_text())
        for arguments, cause in [((self.aside,), "input file"),
                                 ((self.endless, "--checkpoint", self.aside), "a file each")]:
            result = optface("enumerate", *arguments, "-o", self.answer, "--time-limit", 0.05)
            self.assertEqual(result.returncode, 2)
            self.assertIn(cause, result.stderr)
            self.assertEqual(self.aside.read_text(), self.endless.read_text())
