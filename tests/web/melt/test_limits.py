"""Jobs that run for too long, and uploads that come too slowly."""

import asyncio
import subprocess
import sys
import time
from contextlib import ExitStack, closing
from pathlib import Path

import psutil
import pytest

from ola2.progress import begin
from ola2.web.melt.pool import Overdue, Pool
from ola2.web.melt.uploads import Uploads
from tests.launching import MULTIPART, launched, wait_for

SERVE = ("-m", "ola2", "serve", "--port", "0", "--max-jobs", 1, "--max-queue", 0)
ONTOLOGY = "<http://a#Paper> a <http://www.w3.org/2002/07/owl#Class> ."


def test_a_job_past_the_time_limit_gets_504_and_its_worker_ends():
    with launched(*SERVE, "--time-limit", 0.001) as server:
        for _ in range(2):  # Its place is free again.
            reply = server.upload(source=ONTOLOGY, target=ONTOLOGY)
            assert reply.status == 504 and "0.001 s" in reply.text and "--time-limit" in reply.text
        children = psutil.Process(server.process.pid).children()
        assert not any("spawn_main" in " ".join(child.cmdline()) for child in children)


def start_a_program(file):
    if file is not None:
        begin("evidence")
        Path(file).write_text(str(subprocess.Popen(["sleep", "60"]).pid))
        time.sleep(60)


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_the_programs_of_a_job_end_with_it(tmp_path):
    def has_ended():
        try:
            return psutil.Process(int((tmp_path / "pid").read_text())).status() == "zombie"
        except psutil.NoSuchProcess:
            return True

    with closing(Pool(start_a_program, 1, 0)) as pool:
        asyncio.run(pool.run(lambda: None, asyncio.sleep(60)))  # The worker has started.
        pool._seconds = 0.5
        with pytest.raises(Overdue, match="in the step 'evidence'"):
            asyncio.run(pool.run(lambda: tmp_path / "pid", asyncio.sleep(60)))
    wait_for(has_ended)


def test_stalled_uploads_keep_nobody_out():
    with launched(*SERVE) as server, ExitStack() as stack:
        stalled = [stack.enter_context(server.connect()) for _ in range(20)]
        for connection in stalled:
            connection.request("POST", "/match", None, MULTIPART | {"Content-Length": "1000"})
        assert server.upload(source=ONTOLOGY, target=ONTOLOGY).status == 200
        assert stalled[0].getresponse().status == 408


@pytest.mark.parametrize("pause", [0.01, 60], ids=["trickling", "silent"])
def test_a_slow_upload_is_ended(pause):
    async def body():
        for _ in range(500):
            yield b"x"
            await asyncio.sleep(pause)

    async def read():
        return [chunk async for chunk in Uploads(1, patience=0.05).chunks(body())]

    with pytest.raises(TimeoutError):
        asyncio.run(read())
