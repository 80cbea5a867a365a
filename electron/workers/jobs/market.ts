export const marketJobs = {};
