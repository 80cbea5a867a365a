export const trackingJobs = {};
