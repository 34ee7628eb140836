"""Jobs as processes: their share of the machine, crashes and signals."""

import os
import re
import shutil
import signal
import subprocess
import unittest
from pathlib import Path

from workplace import BIELA, ENDLESS, SCENES, Workplace, column, log, summary

CORBEL = str(SCENES / "corbel.toml")


def state_of(process: int) -> str:
    """R or S while it runs, T while it is suspended, and Z once it has ended."""
    try:
        return Path(f"/proc/{process}/stat").read_text().rsplit(")", 1)[1].split()[0]
    except OSError:
        return "Z"


class Processes(Workplace):
    def start(self, *arguments: str, awaited: str = "compliance") -> tuple["subprocess.Popen[bytes]", int]:
        """A batch of a quick job, an endless one and another quick one; and the process of the endless one."""
        Path("t.csv").write_text("name,topology.max_iterations\nfirst,2\nlong,\nlast,3\n")
        command = [BIELA, "batch", CORBEL, "--table", "t.csv", "-o", "o", "--threads", "1", *ENDLESS, *arguments]
        batch = subprocess.Popen(
            command, stderr=subprocess.DEVNULL, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
        )
        self.addCleanup(batch.wait)
        self.addCleanup(batch.kill)
        self.wait_until(lambda: re.search(awaited, log("o/long"), re.S))
        jobs = subprocess.check_output(["ps", "-o", "pid=", "--ppid", str(batch.pid)])
        return batch, int(jobs)

    def test_a_crash_takes_no_other_job_with_it(self) -> None:
        batch, job = self.start()
        os.kill(job, signal.SIGKILL)
        self.assertEqual(batch.wait(), 1)
        self.assertEqual(column("status"), ["done", "crashed", "done"])
        self.assertIn("signal 9", column("message")[1])

    def test_a_stopped_batch_is_true_and_goes_on_where_the_input_is_the_same(self) -> None:
        for number, arguments, awaited in [
            (signal.SIGINT, [], "compliance"),
            (signal.SIGTERM, [], "--resume.*Going on from the checkpoint.*compliance"),
            (signal.SIGHUP, ["--set", "topology.penalty=2"], r"\A[^\n]*penalty=2.*compliance"),
        ]:
            batch, job = self.start(*arguments, awaited=awaited)
            batch.send_signal(number)
            self.assertEqual(batch.wait(), -number)
            self.assertEqual(state_of(job), "Z")
            self.assertEqual(column("status"), ["done", "stopped", "pending"])
            self.assertTrue(Path("o/long/checkpoint.h5").exists())
        self.assertNotIn("Going on", log("o/long"))

    def test_jobs_are_suspended_and_killed_with_the_batch(self) -> None:
        batch, job = self.start()
        batch.send_signal(signal.SIGTSTP)
        self.wait_until(lambda: state_of(job) == state_of(batch.pid) == "T")
        self.assertIn("another batch", self.batch(1, "beam.toml", "-o", "o"))
        batch.send_signal(signal.SIGCONT)
        self.wait_until(lambda: state_of(job) != "T")
        batch.kill()
        batch.wait()
        self.wait_until(lambda: state_of(job) == "Z")
        self.assertEqual(column("status")[1:], ["pending", "pending"])
        self.batch(1, "o", "--gather")
        self.assertEqual(column("status"), ["done", "stopped", "pending"])

    def test_the_threads_are_shared_out(self) -> None:
        self.batch(0, CORBEL, "--sweep", "topology.max_iterations=1,2", "--jobs", "8", "--threads", "3", "-o", "o")
        self.assertEqual([summary(f"o/{name}")["run"]["threads"] for name in column("folder")], [2, 1])

    def test_no_two_jobs_share_a_gpu(self) -> None:
        program = shutil.copy(BIELA, "./biela")
        for name in ("libcuda.so.1", "libbiela_cuda.so"):
            shutil.copy(os.environ["BIELA_PRETEND_GPUS"], name)

        def run(status: int, visible: str, *arguments: str) -> set[str]:
            sweep = ["--sweep", "topology.max_iterations=1,2,3,4", "-o", "o"]
            environment = {"LD_LIBRARY_PATH": os.getcwd(), "CUDA_VISIBLE_DEVICES": visible}
            self.batch(status, CORBEL, *sweep, *arguments, program=program, **environment)
            return set(column("message"))

        self.assertEqual(run(1, "0,1,2", "--backend", "cuda"), {"had gpu-0", "had gpu-1", "had gpu-2"})
        self.assertEqual(run(1, "7,broken,GPU-ab", "--backend", "cuda", "--jobs", "4"), {"had gpu-7", "had gpu-GPU-ab"})
        self.assertEqual(run(1, "4,5,6", "--device", "1", "--jobs", "2"), {"had gpu-5"})
        run(1, "broken", "--backend", "cuda")
        self.assertEqual(set(column("status")), {"pending"})
        run(0, "4,5", "--jobs", "4")
        starts = [log(f"o/{name}").splitlines()[0] for name in column("folder")]
        self.assertRegex(starts[0], "CUDA_VISIBLE_DEVICES=4 .* --backend auto")
        for start in starts:
            self.assertRegex(start, "CUDA_VISIBLE_DEVICES=[45] .* --backend auto|--backend cpu")


if __name__ == "__main__":
    unittest.main()
