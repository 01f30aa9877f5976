"""Whatever happens, each file is as it was or complete."""
import contextlib
import os
import random
import re
import shutil
import signal
import stat
import subprocess
import time
import unittest
from pathlib import Path

from support import (AFTER, ARC, BEFORE, BINARY, CUBIC, SANITIZED, SYSTEM, Case,
                     drawing, limited, not_on)

needs_links = not_on("windows", because="Wine shows a program no links")


def hear_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def wait_until(condition, seconds):
    deadline = time.monotonic() + seconds
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.002)
    return condition()


class Saves(Case):
    def test_what_an_editor_saves_meanwhile_stays(self):
        names = [f"{number:03}.svg" for number in range(200)]
        for name in names:
            self.write(f"in/{name}")
        # The eleven before it are read with it, and written after it.
        slow = self.write(f"in/{names[23]}", drawing(ARC * 600_000))
        time.sleep(0.1)  # the files' times are now old enough to be trusted
        saves = {name: BEFORE.replace("<path ", "<path  ", 1)[:-1] for name in names[12:32]}
        saves[slow.name] = BEFORE

        def is_writing_it():
            with contextlib.suppress(FileNotFoundError):
                return any(path.stat().st_size > 9999 for path in slow.parent.glob(".svgnorm-*"))

        with subprocess.Popen([BINARY, "-i", "-j1", "in"], cwd=self.folder, text=True,
                              stderr=subprocess.PIPE) as process:
            self.assertTrue(wait_until(is_writing_it, 60))
            process.send_signal(signal.SIGSTOP)
            for number, (name, content) in enumerate(saves.items()):
                path = slow.with_name(name)
                before = path.stat()
                if number % 2:
                    self.write("in/new", content).rename(path)
                else:
                    self.write(f"in/{name}", content)
                if number % 4 < 2:  # as `cp -p` and rsync may
                    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
            process.send_signal(signal.SIGCONT)
            messages = process.communicate()[1].splitlines()
        self.assertEqual(messages, [
            f"in/{name}: error: not replaced: another program has changed it since it was read"
            for name in names[12:24]])
        self.assertEqual(process.returncode, 2)
        self.assertEqual(self.files("in"), names)
        for name in names:
            content = saves.get(name, BEFORE)
            self.assertEqual(self.read(f"in/{name}"),
                             content if name in names[12:24] else content.replace(ARC, CUBIC), name)

    @needs_links
    def test_two_names_of_one_file_are_not_taken_for_a_save(self):
        os.link(self.write("in/0.svg"), self.folder / "in/1.svg")
        for number in range(2, 40):
            self.write(f"in/{number}.svg")
        self.svgnorm("-i", "-j1", "in")
        self.assertEqual({self.read(f"in/{name}") for name in self.files("in")}, {AFTER})


class Interruptions(Case):
    def let_wine_finish(self, process):
        """As it ends a program's threads, Wine 8 may leave one waiting on a lock of its own."""
        state = Path(f"/proc/{process.pid}/stat")
        main_thread_ended = wait_until(
            lambda: process.returncode is not None or ") Z " in state.read_text(), 20)
        process.kill()
        self.assertTrue(main_thread_ended)

    def assert_only_left(self, names):
        """A file deleted while open goes when Wine's server closes it, after the process ended."""
        if SYSTEM == "windows":
            wait_until(lambda: self.files() == names, 5)
        self.assertEqual(self.files(), names)

    def interrupt_batch(self, signals):
        """Signals each run at a random moment after its first write."""
        old, new = drawing(ARC * 300), drawing(CUBIC * 300)
        names = [f"{i:02}.svg" for i in range(40)]
        chance = random.Random(1)
        midway = 0
        for number in signals:
            for leftover in self.files():
                (self.folder / leftover).unlink(missing_ok=True)  # Wine's server may be first
            first = [self.write(name, old) for name in names][0]
            with subprocess.Popen([BINARY, "-i", "-j", "4", "."],
                                  cwd=self.folder, preexec_fn=hear_ctrl_c) as process:
                while (first.stat().st_size == len(old)
                       and process.poll() is None):
                    pass
                time.sleep(chance.random() ** 3 * 0.004)
                process.send_signal(number)
                if SYSTEM == "windows":
                    self.let_wine_finish(process)
            if number != signal.SIGKILL:
                self.assert_only_left(names)
            contents = {self.read(name) for name in names}
            self.assertLessEqual(contents, {old, new})
            midway += len(contents) == 2
        self.assertGreater(midway, 0)

    def test_kills(self):
        self.interrupt_batch([signal.SIGKILL] * (20 if SANITIZED else 200))

    def test_signals_leave_no_temporary_file(self):
        # Wine turns only SIGINT into an event that a program can hear.
        self.interrupt_batch([signal.SIGINT] * 30 if SYSTEM == "windows"
                             else [signal.SIGTERM, signal.SIGHUP] * 15)

    def test_ctrl_c_while_waiting_for_input(self):
        self.write("out.txt", "old")
        with subprocess.Popen(
                [BINARY, "--path-data", "-o", "out.txt"], cwd=self.folder,
                stdin=subprocess.PIPE, bufsize=0, preexec_fn=hear_ctrl_c
        ) as process:
            process.stdin.write(f"{ARC}\n".encode() * 20000)  # fills the pipe
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(),
                             0xC000013A % 256 if SYSTEM == "windows" else -signal.SIGINT)
        self.assert_only_left(["out.txt"])
        self.assertEqual(self.read("out.txt"), "old")

    @unittest.skipIf(SANITIZED, "LeakSanitizer cannot run under strace")
    @not_on("windows", because="Wine renames in another process")
    def test_in_place_data_is_on_disk_before_the_rename(self):
        self.write("a.svg")
        calls = "trace=/^(write|fsync|rename)"  # what Node.js reads may hold these words too
        trace = subprocess.run(["strace", "-f", "-e", calls, BINARY, "-i", "a.svg"],
                               cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(re.findall(r'\b(write(?=\(\d+, "<svg)|fsync|rename)\w*\(',
                                    trace.stderr),
                         ["write", "fsync", "rename"])

    @unittest.skipIf(SANITIZED, "LeakSanitizer cannot run under strace")
    def test_a_new_file_is_written_where_links_are_refused(self):
        for name in "ab":
            self.write(f"in/{name}.svg")
        for error in ("EPERM", "ENOENT", "EEXIST"):
            (self.folder / error).mkdir()
            subprocess.run(["strace", "-f", f"--inject=linkat:error={error}",
                            BINARY, "in", "-o", error], cwd=self.folder,
                           capture_output=True, check=True)
            self.assertEqual(self.files(error), ["a.svg", "b.svg"])
            self.assertEqual(self.read(f"{error}/a.svg"), AFTER)


@not_on("posix", "node", "windows", because="only Linux's own calls reach these lists")
class AccessLists(Case):
    def set_access_list(self, *arguments):
        if subprocess.run(["setfacl", *arguments], cwd=self.folder).returncode:
            self.skipTest("this file system has no access lists")

    def test_nobody_gains_access_from_a_default_list(self):
        path = self.write("a.svg")
        self.set_access_list("-d", "-m", "u:12345:rw", ".")
        self.svgnorm("-i", "a.svg")
        self.assertEqual(self.read("a.svg"), AFTER)
        self.assertNotIn("system.posix_acl_access", os.listxattr(path))

    def test_a_read_only_file_keeps_its_list_and_attributes(self):
        path = self.write("a.svg")
        self.set_access_list("-m", "u:12345:r", "a.svg")
        os.setxattr(path, "user.origin", b"here")
        path.chmod(0o444)
        before = {name: os.getxattr(path, name) for name in os.listxattr(path)}
        user = {"user": 65534} if os.geteuid() == 0 else {}
        for owned in (self.folder, path) if user else ():
            os.chown(owned, 65534, -1)
        self.svgnorm("-i", "a.svg", executable=shutil.copy(BINARY, self.folder), **user)
        self.assertEqual(self.read("a.svg"), AFTER)
        self.assertEqual({name: os.getxattr(path, name) for name in os.listxattr(path)}, before)
        self.assertEqual(stat.S_IMODE(path.stat().st_mode), 0o444)


@unittest.skipIf(SANITIZED, "LeakSanitizer cannot run under strace")
class FileSystems(Case):
    def content_after(self, fault):
        self.write("a.svg")
        subprocess.run(["strace", "-f", f"--inject={fault}", BINARY, "-i", "a.svg"],
                       cwd=self.folder, capture_output=True)
        return self.read("a.svg")

    @not_on("windows", because="these are the errors of Unix")
    def test_calls_that_a_mount_lacks(self):
        for fault in ("fsync:error=EINVAL", "fsync:error=EINTR:when=1", "fchmod:error=ENOSYS",
                      "fchmod:error=EOPNOTSUPP"):
            self.assertEqual(self.content_after(fault), AFTER, fault)

    def test_what_does_not_reach_the_disk_replaces_nothing(self):
        self.assertEqual(self.content_after("fsync:error=EIO"), BEFORE)
        self.assertEqual(self.files(), ["a.svg"])


class FailedWrites(Case):
    def test_no_room_for_one_file(self):
        large = drawing(ARC * 1000)
        self.write("large.svg", large)
        self.write("small.svg")
        for arguments in (["-o", "out"], ["-i"]):
            self.refused("large.svg: error: cannot write", *arguments,
                         "large.svg", "small.svg",
                         preexec_fn=limited(FSIZE=4096))
        self.assertEqual(self.files(),
                         ["large.svg", "out/small.svg", "small.svg"])
        self.assertEqual((self.read("large.svg"), self.read("small.svg")),
                         (large, AFTER))

    def test_a_full_disk_behind_standard_output(self):
        with open("/dev/full", "wb") as full:
            self.refused("No space left", stdin=BEFORE, stdout=full)

    @not_on("windows", because="Wine serves only the user who started it")
    def test_a_read_only_folder(self):
        self.write("locked/a.svg")
        self.folder.chmod(0o755)
        (self.folder / "locked").chmod(0o555)
        # Root may write anywhere, so it runs a copy as another user.
        copy = BINARY if SYSTEM == "node" else shutil.copy(BINARY, self.folder)
        user = {"user": 65534} if os.geteuid() == 0 else {}
        self.refused("locked/a.svg: error: .*Permission denied",
                     "-i", "locked", executable=copy, **user)
        self.assertEqual(self.files("locked"), ["a.svg"])
        self.assertEqual(self.read("locked/a.svg"), BEFORE)

    def closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        return writer

    @not_on("windows", because="it has no such signal")
    def test_a_closed_pipe_ends_the_run_quietly(self):
        result = self.svgnorm(stdin=BEFORE, stdout=self.closed_pipe(),
                              status=-signal.SIGPIPE)
        self.assertEqual(result.err, "")

    @not_on("node", because="it resets the signal before a program starts")
    def test_a_closed_pipe_is_an_error_without_the_signal(self):
        self.refused("Broken pipe", stdin=BEFORE, stdout=self.closed_pipe(),
                     restore_signals=False)

    def test_a_closed_standard_error_sends_no_message_into_a_file(self):
        self.svgnorm("--path-data", "-o", "out", stdin="M0 0L\n",
                     preexec_fn=lambda: os.close(2))
        self.assertEqual(self.read("out"), "M0 0L\n")


class SpecialFiles(Case):
    @needs_links
    def test_links_stay_links(self):
        self.write("real/a.svg")
        (self.folder / "link.svg").symlink_to("real/a.svg")
        (self.folder / "dangling.svg").symlink_to("real/b.svg")
        self.svgnorm("link.svg", "-o", "dangling.svg")
        self.svgnorm("-i", "link.svg")
        for name in ("link.svg", "dangling.svg"):
            self.assertTrue((self.folder / name).is_symlink())
            self.assertEqual(self.read(name), AFTER)

    def test_a_pipe_is_written_to_and_not_replaced(self):
        pipe = self.folder / "pipe"
        os.mkfifo(pipe)
        reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
        self.svgnorm("-o", "pipe", stdin=BEFORE)
        self.assertEqual(os.read(reader, 1000).decode(), AFTER)
        self.assertTrue(stat.S_ISFIFO(pipe.stat().st_mode))
        os.close(reader)

    def test_a_device_is_written_to_and_not_replaced(self):
        master, terminal = os.openpty()
        self.svgnorm("-o", os.ttyname(terminal), stdin=BEFORE.strip())
        self.assertEqual(os.read(master, 1000).decode(), AFTER.strip())
        os.close(master)
        os.close(terminal)

    @needs_links
    def test_link_loops_and_an_output_inside_the_input(self):
        self.write("in/sub/a.svg")
        (self.folder / "in/sub/up").symlink_to("..")
        (self.folder / "in/self").symlink_to("self")
        for _ in range(2):
            self.svgnorm("in", "-o", "in/out")
            self.assertEqual(self.files("in/out"), ["sub/a.svg"])

    @needs_links
    def test_a_file_named_twice_is_done_once(self):
        self.write("a.svg")
        (self.folder / "link.svg").symlink_to("a.svg")
        self.assertEqual(self.svgnorm("a.svg", "./a.svg").out, AFTER)
        result = self.svgnorm("-i", "--stats", "a.svg", ".", "link.svg")
        self.assertIn("files: 1 read", result.err)


if __name__ == "__main__":
    unittest.main()
