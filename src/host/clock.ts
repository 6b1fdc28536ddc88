/** Milliseconds since the process began. The build puts this in place of the global, whose first use loads a large part of Node. */
export const performance = {
  now: (): number => process.uptime() * 1000,
  timeOrigin: Date.now() - process.uptime() * 1000,
};
