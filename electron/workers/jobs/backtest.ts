export const backtestJobs = {};
