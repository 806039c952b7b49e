import { expect, test } from "vitest";
import { FLASH_BYTES, Mcu } from "../../engines/board/mcu.js";

const HANDLER = 0x40;
const [SEI, OUT_SREG_R16, LDI_R16_0X80, INC_R17, LOOP] = [0x9478, 0xbf0f, 0xe800, 0x9513, 0xcfff];

test.each([
  ["sei", SEI],
  ["out SREG", OUT_SREG_R16],
])("a waiting interrupt comes after exactly one instruction past %s", (_, enabling) => {
  const words = new Uint16Array(FLASH_BYTES / 2).fill(LOOP);
  words.set([LDI_R16_0X80, enabling, INC_R17, INC_R17]);
  const mcu = new Mcu(new Uint8Array(words.buffer));
  mcu.cpu.data[17] = 0;
  mcu.cpu.queueInterrupt({ address: HANDLER, enableRegister: 0, enableMask: 0, flagRegister: 0, flagMask: 0 });
  mcu.run(50, () => false);
  expect([mcu.cpu.pc, mcu.cpu.data[17]]).toEqual([HANDLER, 1]);
});
