import { useState } from "react";
import type { Instance } from "spider-gather";

const START: Instance = { problem: "clustering", r: 2, legs: [{ users: [1, 7, 9] }, { users: [2, 4, 5] }] };

function Held({ instance, onReset }: { instance: Instance; onReset(): void }) {
  return <p><output>{JSON.stringify(instance.legs[0].users)}</output> <button onClick={onReset}>Reset</button></p>;
}

export function Controlled() {
  const [instance, setInstance] = useState(START);
  return <>
    <Held instance={instance} onReset={() => setInstance(START)} />
    <spider-gather instance={instance} onchange={(event) => setInstance(event.detail)} />
  </>;
}

/** As with a store that answers over a network. */
export function LateEcho() {
  const [instance, setInstance] = useState(START);
  return <>
    <Held instance={instance} onReset={() => setInstance(START)} />
    <spider-gather instance={instance} onchange={({ detail }) => setTimeout(() => setInstance(structuredClone(detail)), 80)} />
  </>;
}

export function ControlledByData() {
  const [instance, setInstance] = useState(START);
  return <>
    <Held instance={instance} onReset={() => setInstance(START)} />
    <spider-gather data={JSON.stringify(instance)} onchange={(event) => setInstance(event.detail)} />
  </>;
}

export function Uncontrolled() {
  const [value, setValue] = useState<number | null>();
  return <>
    <output>{value}</output>
    <spider-gather instance={START} present={false} readonly={false} onsolve={(event) => setValue(event.detail.value)} />
  </>;
}

export function Literal() {
  const [solves, setSolves] = useState(0);
  return <>
    <output>{solves}</output>
    <spider-gather instance={{ ...START }} onsolve={() => setSolves((count) => count + 1)} />
  </>;
}

export function Order() {
  const [r, setR] = useState(3);
  return <>
    <button onClick={() => setR(4)}>Raise</button>
    <spider-gather r={r} instance={{ ...START }} />
    <spider-gather instance={{ ...START }} r={r} />
  </>;
}
