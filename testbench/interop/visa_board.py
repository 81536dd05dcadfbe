"""Drives a board with PyVISA, the way a lab's own script would. Usage: visa_board.py RESOURCE CODE...

RESOURCE is, for example, TCPIP::127.0.0.1::5025::SOCKET or ASRL/dev/ttyUSB0::INSTR.
"""

import struct
import sys
import zlib

import pyvisa
from pyvisa.resources import MessageBasedResource


def main(resource: str, codes: list[int]) -> None:
    manager = pyvisa.ResourceManager("@py")
    with manager.open_resource(resource, read_termination="\n", write_termination="\r\n", timeout=10_000) as board:
        assert isinstance(board, MessageBasedResource)
        print(board.query("*IDN?"))
        board.write("*RST;*CLS")
        board.write("TABLe:STATe 0," + ",".join(map(str, codes)))
        board.write(f"TABLe:COMMit 1,{zlib.crc32(struct.pack(f'>{len(codes)}H', *codes))}")
        board.write("LATCh 0")
        print(board.query_ascii_values("LATCh:CODes?", converter="d"))
        print(board.query("SYSTem:ERRor?"))


if __name__ == "__main__":
    main(sys.argv[1], [int(code) for code in sys.argv[2:]])
