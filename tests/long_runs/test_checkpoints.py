"""Runs that are stopped, killed or short of memory or disk, and then resumed."""

import gzip
import json
import random
import resource
import signal
import subprocess
import time

from runs import (BIN, ROOT, LongRun, committed_length, optface, separate_permutahedra,
                  sorted_lines)


class Checkpoints(LongRun):
    def start(self, *arguments):
        process = subprocess.Popen(
            [BIN / "optface", *map(str, arguments), "--checkpoint", self.saved, "-o", self.answer],
            stderr=subprocess.DEVNULL)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def resume(self, *arguments, **options):
        return optface(*arguments, "--checkpoint", self.saved, "-o", self.answer, **options)

    def await_growth(self, process, growth):
        """Returns when the checkpoint has grown by so many bytes, or the run has ended."""
        def size():
            try:
                return self.saved.stat().st_size
            except FileNotFoundError:
                return 0
        goal = size() + growth
        while process.poll() is None and size() < goal:
            time.sleep(0.0005)

    def kill_until_done(self, seed, *arguments):
        """Kills at least once. Returns how many kills left bytes that were not committed."""
        draw = random.Random(seed)
        kills = torn = 0
        while True:
            process = self.start(*arguments, "--threads", draw.randint(1, 3),
                                 "--checkpoint-interval", 0.01)
            if kills % 2 == 0:
                self.await_growth(process, draw.randint(1, 200_000 * (kills + 1)))
            else:
                time.sleep(draw.uniform(0, 0.02 * 1.3 ** kills))
            process.kill()
            if process.wait() != -signal.SIGKILL:
                self.assertEqual(process.returncode, 0)
                if kills > 0:
                    return torn
                continue
            kills += 1
            torn += self.saved.exists() and self.saved.stat().st_size > committed_length(self.saved)

    def test_a_killed_enumeration_ends_with_each_row_once(self):
        cases = [("cyclic:26:13", "auto"), ("klee-minty:16", "bas", "--memory-limit", 22),
                 ("birkhoff:7", "auto"), ("cyclic:25:12", "dd")]
        all_torn = 0
        for seed, (name, method, *more) in enumerate(cases):
            with self.subTest(name):
                command = ("enumerate", self.member(name), "--method", method)
                all_torn += self.kill_until_done(seed, *command, *more)
                self.assert_same_rows(self.answer, self.uninterrupted(*command))
                self.assertEqual(list(self.folder.glob("*saved*")), [])
        self.assertGreater(all_torn, 0)

    def test_a_killed_solve_ends_with_the_same_bytes(self):
        model = self.write("blocks.lp", separate_permutahedra([8, 4, 7, 4, 7]))
        command = ("solve", model, "--format", "json", "--list", 100)
        self.kill_until_done(0, *command)
        self.assertTrue(self.answer.read_bytes() == self.uninterrupted(*command).read_bytes())
        self.assertEqual(json.loads(self.answer.read_text())["primal"]["counts"]["vertices"],
                         str(40320 * 24 * 5040 * 24 * 5040))

    def test_a_full_disk_loses_no_commit(self):
        command = ("enumerate", self.member("cyclic:24:12"), "--checkpoint-interval", 0.005)
        self.answer.write_text("precious")
        draw = random.Random(1)
        room, failures = 20, 0
        while True:
            result = self.resume(*command, preexec_fn=lambda: resource.setrlimit(
                resource.RLIMIT_FSIZE, (room, room)))
            if result.returncode == 0:
                break
            self.assertEqual(result.returncode, 2)
            self.assertIn("cannot write", result.stderr)
            self.assertEqual(self.answer.read_text(), "precious")
            room = int(room * draw.uniform(1.5, 4))
            failures += 1
        self.assertGreater(failures, 5)
        self.assert_same_rows(self.answer, self.uninterrupted(*command[:2]))

    def test_limits_and_signals_save_and_every_run_makes_progress(self):
        command = ("enumerate", self.member("klee-minty:19"), "--count", "--format", "json")
        counts = [0]
        for stop in (signal.SIGTERM, signal.SIGUSR1):
            process = self.start(*command, "--threads", 1, "--checkpoint-interval", 0.02)
            self.await_growth(process, 10_000)
            process.send_signal(stop)
            self.assertEqual(process.wait(), 3)
            counts.append(int(json.loads(self.answer.read_text())["counts"]["vertices"]))
        while (result := self.resume(*command, "--time-limit", 0.3)).returncode == 3:
            self.assertIn("resumes from", result.stderr)
            counts.append(int(json.loads(self.answer.read_text())["counts"]["vertices"]))
        self.assertEqual(result.returncode, 0)
        self.assertEqual(counts, sorted(counts))
        self.assertGreater(counts[1], 0)
        self.assertEqual(json.loads(self.answer.read_text())["counts"]["vertices"], str(2 ** 19))

    def test_runs_too_short_to_write_the_answer_still_end(self):
        polytope = self.member("klee-minty:17")
        command = ("enumerate", polytope, "--method", "dd", "--stats", "--time-limit")
        statuses, rays, seconds = [], 0, 0.03
        while len(statuses) < 300 and statuses[-1:] in ([], [3]):
            # One step of the search may need longer on a busy machine. The writing gets no longer.
            done = self.resume(*command, seconds if rays < 2 ** 17 else 0.03)
            statuses.append(done.returncode)
            found = int(done.stderr.split("intermediate rays: ")[1].split()[0])
            rays, seconds = rays + found, seconds if found else 1.2 * seconds
        self.assertEqual((statuses[0], statuses[-1]), (3, 0))
        self.assertEqual(len(set(sorted_lines(self.answer))), 2 ** 17 + 7)

    def test_a_product_is_listed_and_counted_across_stops(self):
        factor = self.member("permutahedron:8").read_text().splitlines()
        first, last = factor.index("begin") + 2, factor.index("end")
        rows = [f"{row} 0 0" for row in factor[first:last]]
        rows += [f"{b} {'0 ' * 8}{a}" for b, a in [(0, "1 0"), (0, "0 1"), (1, "-2 -3")]]
        product = self.write("product.ine", "\n".join(
            [*factor[:first - 1], f"{len(rows)} 11 integer", *rows, "end", ""]))
        for flags in ((), ("--method", "bas"), ("--method", "dd"), ("--count",)):
            with self.subTest(flags):
                whole = self.uninterrupted("enumerate", product, *flags)
                self.assertIn(f"vertices: {3 * 40320}", whole.read_text())
                statuses = []
                while statuses[-1:] in ([], [3]):
                    seconds = (1 + len(statuses)) / 200
                    statuses.append(self.resume("enumerate", product, *flags,
                                                "--time-limit", seconds).returncode)
                self.assertEqual((statuses[0], statuses[-1]), (3, 0))
                self.assert_same_rows(self.answer, whole)

    def test_too_little_memory_to_resume_loses_nothing(self):
        command = ("enumerate", self.member("klee-minty:30"), "--count")
        process = self.start(*command, "--checkpoint-interval", 0.2)
        self.await_growth(process, 40_000_000)
        process.terminate()
        self.assertEqual(process.wait(), 3)
        partial, size = self.answer.read_text(), self.saved.stat().st_size
        result = self.resume(*command, "--memory-limit", 16)
        self.assertEqual(result.returncode, 2)
        self.assertIn("higher memory limit", result.stderr)
        self.assertEqual((self.answer.read_text(), self.saved.stat().st_size), (partial, size))

    def stop_early(self, *command):
        for _ in range(20):  # on a busy machine, a run may end before it is stopped
            process = self.start(*command, "--threads", 1, "--checkpoint-interval", 0.001)
            self.await_growth(process, 30_000)
            process.terminate()
            if process.wait() == 3:
                return
        self.fail("no run could be stopped")

    def test_a_resumed_run_may_choose_another_format_and_a_certificate(self):
        polytope = self.member("permutahedron:8")
        self.stop_early("enumerate", polytope)
        packed = self.folder / "same numbers.gz"
        packed.write_bytes(gzip.compress(polytope.read_bytes().replace(b"\n", b"\r\n")))
        proof = self.folder / "proof"
        result = self.resume("enumerate", packed, "--format", "json", "--certificate", proof)
        self.assertEqual((result.returncode, "resuming" in result.stderr), (0, True))
        self.assertEqual(optface("verify", polytope, proof, "--answer", self.answer).returncode, 0)

    def test_a_foreign_or_damaged_checkpoint_is_refused_and_left_alone(self):
        polytope = self.member("permutahedron:8")
        self.stop_early("enumerate", polytope)
        sound, partial = self.saved.read_bytes(), self.answer.read_bytes()
        middle = len(sound) // 2
        other = self.write("other.ine", polytope.read_text().replace("\n8 ", "\n9 ", 1))
        for content, command, cause in [
            (sound, ("enumerate", other), "another input"),
            (sound, ("solve", ROOT / "datasets/examples/transport.lp"), "another input"),
            (sound, ("enumerate", polytope, "--count"), "auto --count"),
            (sound, ("enumerate", polytope, "--method", "dd"), "--method dd"),
            (sound[:-1], ("enumerate", polytope), "damaged"),
            (sound[:middle] + bytes([sound[middle] ^ 1]) + sound[middle + 1:],
             ("enumerate", polytope), "checksum"),
            (sound.replace(b"checkpoint 2", b"checkpoint 3", 1), ("enumerate", polytope), "format"),
            (b"my notes\n", ("enumerate", polytope), "not a checkpoint"),
            (b"", ("enumerate", polytope), "empty"),
        ]:
            with self.subTest(cause):
                self.saved.write_bytes(content)
                result = self.resume(*command)
                self.assertEqual(result.returncode, 2)
                self.assertRegex(result.stderr, f"{self.saved}: .*{cause}")
                self.assertTrue(self.saved.read_bytes() == content)
                self.assertTrue(self.answer.read_bytes() == partial)

    def test_a_checkpoint_needs_a_file_of_its_own(self):
        polytope = self.member("cube:3")
        text = polytope.read_text()
        for path in (polytope, self.answer, self.folder, "-", "/dev/null", self.folder / "no/such"):
            result = optface("enumerate", polytope, "--checkpoint", path, "-o", self.answer)
            self.assertEqual(result.returncode, 2, path)
        self.assertEqual(polytope.read_text(), text)
        self.assertFalse(self.answer.exists())

    def test_pivoting_finishes_in_less_memory_than_its_vertices_take(self):
        command = ("enumerate", self.member("klee-minty:20"), "--count", "--stats", "--threads", 2)
        peaks = []
        for limit in ((), ("--memory-limit", 24)):
            result = optface(*command, *limit)
            self.assertEqual((result.returncode, result.stdout.split()[1]), (0, str(2 ** 20)))
            peaks.append(float(result.stderr.split("peak memory MB:")[1].split()[0]))
        self.assertGreater(peaks[0], 24)
        self.assertLess(peaks[1], 24)

    def test_stored_checkpoints_still_resume(self):
        """Each file's name gives its input and flags. Never replace one: users have its like."""
        stored = sorted((ROOT / "tests/long_runs/stored").glob("*.gz"))
        self.assertTrue(stored)
        for path in stored:
            with self.subTest(path.name):
                name, method, *flags = path.stem.split("_")
                if name == "blocks":
                    command = ("solve", self.write("blocks.lp", separate_permutahedra([3, 7])),
                               "--start", "hint")  # so that a fresh run lists the same vertices
                else:
                    command = ("enumerate", self.member(name.replace("+", ":")))
                command += ("--method", method, *(f"--{flag}" for flag in flags), "--stats",
                            "--threads", 1)
                self.saved.write_bytes(gzip.decompress(path.read_bytes()))
                resumed = self.resume(*command)
                afresh = optface(*command, "-o", self.folder / "whole")
                self.assertEqual(sorted_lines(self.answer), sorted_lines(self.folder / "whole"))
                if name.startswith("cube"):  # a fresh run splits it; the saved one goes on
                    self.assertLess(work_of(afresh), work_of(resumed))
                    self.assertLess(work_of(resumed), 2 ** 13)
                else:
                    self.assertLess(work_of(resumed), work_of(afresh))


def work_of(result):
    figures = dict(line.split(": ") for line in result.stderr.splitlines())
    return int(figures["bases"]) + int(figures["intermediate rays"])
