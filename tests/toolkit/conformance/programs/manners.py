"""First-fit with good and bad manners as a process: `python manners.py NAME [PID_FILE]`."""

import json
import os
import signal
import sys
import time

from schedulers import replies


def serve(reword=lambda reply: reply, **style):
    for reply in replies():
        print(reword(reply), **{"flush": True} | style)


def has_three_flows(reply):
    return reply.count(",") >= 2


def banner():
    print("MySolver 1.0")
    serve()


def farewell():
    serve()
    print("done")


def replies_twice():
    serve(lambda reply: f"{reply}\n{reply}")


def replies_again_later():
    for reply in replies():
        print(reply, flush=True)
        if has_three_flows(reply):
            time.sleep(0.03)
            print(reply, flush=True)


def pretty_prints():
    serve(lambda reply: json.dumps(json.loads(reply), indent=2))


def endless_lines():
    while True:
        print("working")


def endless_line():
    while True:
        sys.stdout.write("." * 2**16)


def endless_stderr():
    while True:
        sys.stderr.write("\x1b[2J" * 2**12)


def python_repr():
    serve(lambda reply: json.loads(reply))


def wrong_member():
    serve(lambda reply: reply.replace("assignment", "rounds"))


def not_a_number():
    serve(lambda reply: reply.replace("1", "NaN"))


def not_utf_8():
    for _ in sys.stdin:
        os.write(1, b"\xff\xfe\n")


def deeply_nested():
    serve(lambda reply: "[" * 10**5)


def does_not_flush():
    with open(1, "w", buffering=2**16) as output:
        serve(flush=False, file=output)


def no_newline():
    serve(end="")


def never_reads():
    time.sleep(60)


def one_shot():
    print(next(replies()))


def closes_stdout():
    os.close(1)
    time.sleep(60)


def closes_stdin():
    reply = next(replies())
    os.close(0)
    print(reply, flush=True)
    time.sleep(60)


def segfaults():
    def reword(reply):
        if has_three_flows(reply):
            print("index out of range", file=sys.stderr, flush=True)
            os.kill(os.getpid(), signal.SIGKILL)  # as SIGSEGV, but with no core file
        return reply

    serve(reword)


def dies_at_the_end():
    serve()
    os.kill(os.getpid(), signal.SIGKILL)


def chatters_on_stderr():
    serve(lambda reply: sys.stderr.write("debug\n" * 20_000) and reply)


def windows_line_ends():
    serve(lambda reply: reply[:-1] + ', "took": 0.1}', end="\r\n")


def lingers():
    serve()
    time.sleep(60)


def exits_with_1():
    serve()
    sys.exit(1)


def tires():
    def reword(reply):
        flows = reply.count(",") + 1
        time.sleep(60 if reply.count("4") else 0)  # five rounds
        return '{"give_up": true}' if flows == 3 else reply

    serve(reword)


def suspends():
    """Stops the tester while it waits for the first reply, as Ctrl-Z would."""
    for number, reply in enumerate(replies()):
        if number == 0:
            time.sleep(0.1)
            os.kill(os.getppid(), signal.SIGSTOP)
            time.sleep(0.1)
        print(reply, flush=True)


def _leave_children():
    """One child in the process group, and one daemon. Both hold the pipes open."""
    for daemon in False, True:
        if (child := os.fork()) == 0:
            if daemon:
                os.setsid()
            signal.signal(signal.SIGTERM, signal.SIG_IGN)
            if (grandchild := os.fork()) == 0:
                time.sleep(60)
            else:
                with open(sys.argv[2], "a") as file:
                    print(grandchild, file=file)
            os._exit(0)
        os.waitpid(child, 0)


def forks():
    _leave_children()
    serve()


def forks_and_crashes():
    _leave_children()
    sys.exit(3)


def forks_and_hangs():
    _leave_children()
    time.sleep(60)


globals()[sys.argv[1]]()
