// The ranks of an MPI job as a Cluster. Rank 0 is the root. This is all that optface asks of MPI.
#pragma once

#include <mpi.h>

#include <list>
#include <span>
#include <string>
#include <vector>

#include "optface/runtime/parallel/cluster.hpp"

namespace optface::mpi {

class MpiCluster final : public Cluster {
 public:
  // Starts MPI, and the destructor ends it.
  MpiCluster(int& argc, char**& argv);
  MpiCluster(const MpiCluster&) = delete;
  MpiCluster& operator=(const MpiCluster&) = delete;
  ~MpiCluster() override;

  bool is_root() const { return rank_ == 0; }
  // Whether calls may come from any thread.
  bool allows_threads() const { return thread_level_ >= MPI_THREAD_SERIALIZED; }
  // Every rank calls it, and gets the root rank's numbers.
  static void broadcast(std::span<double> numbers);

  std::size_t peers() const override { return is_root() ? size_ - 1 : 1; }
  void send(std::size_t peer, std::shared_ptr<const std::string> bytes) override;
  std::optional<Message> poll() override;

 private:
  struct Outgoing {
    std::shared_ptr<const std::string> bytes;
    std::vector<MPI_Request> pieces;
  };

  void forget_delivered();

  int rank_ = 0;
  int size_ = 1;
  int thread_level_ = MPI_THREAD_SINGLE;
  std::list<Outgoing> outgoing_;
  std::vector<std::string> incoming_;  // by peer: the pieces so far
};

}  // namespace optface::mpi
