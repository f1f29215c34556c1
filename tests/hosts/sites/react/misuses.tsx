// Only type-checked.
export default [
  // @ts-expect-error There is no such problem.
  <spider-gather problem="sorting" />,
  // @ts-expect-error An instance has legs.
  <spider-gather instance={{ problem: "clustering", r: 2 }} />,
  // @ts-expect-error A result has no such field.
  <spider-gather onsolve={(event) => event.detail.nothing} />,
  // @ts-expect-error A score is a number.
  <spider-gather onscore={(event) => event.detail.score.trim()} />,
  <spider-gather onerror={(event) => event.detail.message} ref={(element) => void element?.result?.value} />,
];
