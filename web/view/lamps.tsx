import { Signal } from "../../vm/port.js";
import type { FrontPanel } from "../worker/front-panel.js";

function Lamp({ name, isOn }: { name: string; isOn: boolean }) {
  return (
    <span class={`lamp ${name} ${isOn ? "on" : ""}`} role="img" aria-label={`${name} ${isOn ? "on" : "off"}`}>
      {name}
    </span>
  );
}

export function Lamps({ panel }: { panel: FrontPanel | undefined }) {
  return (
    <div class="lamps">
      {Object.entries(Signal).map(([name, bit]) => (
        <Lamp key={name} name={name} isOn={((panel?.signals ?? 0) & bit) !== 0} />
      ))}
      <Lamp name="antenna" isOn={panel?.antennaOn ?? false} />
    </div>
  );
}
