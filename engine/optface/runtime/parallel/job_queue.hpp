// A queue of jobs, the cheapest first, that the threads of a pool work through.
#pragma once

#include <exception>
#include <functional>
#include <list>
#include <map>
#include <mutex>

#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface {

class JobQueue {
 public:
  explicit JobQueue(Control& control) : control_(control) {}

  // The cost is the logarithm of a rough count of operations. Jobs may add jobs.
  void add(double cost, const char* phase, std::function<void()> run);
  // Returns when no job waits or runs. If one throws, the others are stopped through the control,
  // and the first exception is passed on.
  void run();

 private:
  struct Job {
    const char* phase;
    std::function<void()> run;
  };

  void take_jobs(TaskGroup& group);
  bool is_worth_a_thread() const;
  void fail(StopReason reason);

  Control& control_;
  std::mutex mutex_;
  std::multimap<double, Job> waiting_;
  std::list<const char*> phases_;  // of the jobs that run, the oldest first
  std::exception_ptr error_;
};

}  // namespace optface
