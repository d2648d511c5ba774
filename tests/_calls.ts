/** Runs `body`, and gives the number of times that it called `owner[method]`. */
export function countCalls(owner, method, body) {
  const original = owner[method];
  let calls = 0;
  owner[method] = function (...args) {
    calls++;
    return original.apply(this, args);
  };
  try {
    body();
  } finally {
    owner[method] = original;
  }
  return calls;
}
