import { ANNA, type Case } from "./sample.js";

const AGAIN = 'power-cycle\nmenu "Go"';

function kept(call: string, first: string, typed: string): Case {
  return {
    screen: call,
    script: `expect text "${first}"\ntype "${typed}"\nkey enter\n${AGAIN}\nexpect text "${typed}"`,
  };
}

function pin(call: string): Case {
  return {
    screen: call,
    script: `type "4711"
      key enter
      power-cycle
      expect text "PIN:"
      type "4712"
      key enter
      wait 10s
      expect text "PIN:"
      type "4711"
      key enter
      menu "Go"
      type ""
      key enter
      ${AGAIN}`,
  };
}

function frameSwitch(name: string, module: string, line: string): Case {
  return {
    header: "BT_true\nEID_frame3",
    actions: "Read()",
    screen: `${name}(0,0,2)`,
    script: `key enter
      expect text "${module} is activated"
      ${AGAIN}
      expect text "Turn on."
      tag ${ANNA}
      expect no serial "LA" on usb
      expect serial "LA ${ANNA}" on ${line}
      key enter
      expect text "${module} is closed"
      tag ${ANNA}
      expect serial "LA ${ANNA}" on usb`,
  };
}

export const SETTINGS: Record<string, Case> = {
  SetDate: {
    screen: "SetDate(0,0,2)",
    script: `key enter\nkey enter\nexpect text "Date not changed."
      type "31/04/2026"\nkey enter\nexpect text "Wrong date!"
      type "29/02/2028"\nkey enter\nexpect text "Date changed."\n${AGAIN}\nexpect text "29/02/2028"`,
  },
  SetTime: {
    screen: "SetTime(0,0,2)",
    script: `key enter\nkey enter\nexpect text "Time not changed."
      type "12:60:00"\nkey enter\nexpect text "Wrong time!"
      type "23:59:58"\nkey enter\nexpect text "Time changed."\n${AGAIN}\nwait 1s\nexpect text "23:59:59"`,
  },
  SetPin: pin("SetPin(0,0,2)"),
  ChangeBootPIN: pin("ChangeBootPIN()"),
  SetSleepTime: {
    screen: 'SetSleepTime(0,0,2)\nPrintText(0,50,2,"Awake")',
    script: `type "2"\nkey enter\n${AGAIN}
      wait 119s\nexpect text "Awake"\nwait 1s\nexpect text "See you!"\nwait 2s\nkey enter\nexpect no text "Awake"
      key power\nexpect signals red green beeper\nkey enter\nexpect text "Go"`,
  },
  SetBTOnOff: frameSwitch("SetBTOnOff", "BlueTooth", "bluetooth"),
  SetBTName: kept("SetBTName(0,0,2)", "HHR3000", "Yard 2"),
  SetBTPin: kept("SetBTPin(0,0,2)", "1234", "0007"),
  SetBTMode: kept("SetBTMode(0,0,2)", "SLAVE", "AUTO"),
  SetBTMAC: kept("SetBTMAC()", "MAC:", "0012F30A9BCD"),
  RSOnOff: frameSwitch("RSOnOff", "RS232", "rs232"),
  SetRSSpeed: kept("SetRSSpeed(0,0,2)", "115200", "19200"),
  SetRSDataBits: kept("SetRSDataBits(0,0,2)", "8", "7"),
  SetRSParity: kept("SetRSParity(0,0,2)", "None", "Even"),
  SetRSStopBits: kept("SetRSStopBits(0,0,2)", "1", "2"),
  SetGPRSOnOff: {
    gsm: "note:Hello",
    screen: "IconSendSMS(0,50,7,note,0)\nSetGPRSOnOff(0,0,2)",
    script: `key enter\nexpect text "GSM is closed"\nexpect no serial "AT"
      key up\nkey enter\nexpect serial "AT+CPIN?\\r"\nexpect text "GSM is activated"
      ${AGAIN}\nkey enter\nexpect sms "Hello"`,
  },
  SetSimCardPin: {
    gsm: "note:Hello",
    screen: "SetSimCardPin(0,0,2)\nIconSendSMS(0,50,7,note,0)",
    script: `modem pin 2468
      key up\nkey enter\nexpect text "SIM PIN needed"
      key up\ntype "1111"\nkey enter\nkey up\nkey enter\nexpect text "SIM PIN refused"\nexpect serial "AT+CPIN=\\"1111\\"\\r"
      key enter\nexpect no serial "AT+CPIN="
      key up\ntype "2468"\nkey enter\n${AGAIN}\nkey up\nkey enter\nexpect sms "Hello"`,
  },
};
