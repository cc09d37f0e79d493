#include "mpi/mpi_cluster.hpp"

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

namespace optface::mpi {
namespace {

// MPI counts bytes in an int, so a long message goes in pieces.
constexpr std::size_t kPieceBytes = 1 << 26;
enum Tag { kMoreFollows, kLastPiece };

}  // namespace

MpiCluster::MpiCluster(int& argc, char**& argv) {
  MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &thread_level_);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  incoming_.resize(size_);
}

MpiCluster::~MpiCluster() {
  for (Outgoing& message : outgoing_) {
    MPI_Waitall(static_cast<int>(message.pieces.size()), message.pieces.data(),
                MPI_STATUSES_IGNORE);
  }
  MPI_Finalize();
}

void MpiCluster::broadcast(std::span<double> numbers) {
  MPI_Bcast(numbers.data(), static_cast<int>(numbers.size()), MPI_DOUBLE, 0, MPI_COMM_WORLD);
}

void MpiCluster::send(std::size_t peer, std::shared_ptr<const std::string> bytes) {
  const int rank = is_root() ? static_cast<int>(peer) + 1 : 0;
  Outgoing& message = outgoing_.emplace_back(Outgoing{std::move(bytes), {}});
  std::string_view rest = *message.bytes;
  do {
    const std::size_t size = std::min(rest.size(), kPieceBytes);
    MPI_Isend(rest.data(), static_cast<int>(size), MPI_BYTE, rank,
              size < rest.size() ? kMoreFollows : kLastPiece, MPI_COMM_WORLD,
              &message.pieces.emplace_back());
    rest.remove_prefix(size);
  } while (!rest.empty());
  if (is_root()) return;

  // A long message moves only while its sender is inside MPI, and the root rank must not wait for
  // it.
  const auto until = std::chrono::steady_clock::now() + std::chrono::milliseconds(5);
  for (forget_delivered(); !outgoing_.empty() && std::chrono::steady_clock::now() < until;
       forget_delivered()) {
    std::this_thread::yield();
  }
}

void MpiCluster::forget_delivered() {
  for (int done = 0; !outgoing_.empty(); outgoing_.pop_front()) {
    std::vector<MPI_Request>& pieces = outgoing_.front().pieces;
    MPI_Testall(static_cast<int>(pieces.size()), pieces.data(), &done, MPI_STATUSES_IGNORE);
    if (done == 0) return;
  }
}

std::optional<Cluster::Message> MpiCluster::poll() {
  forget_delivered();
  // A probe may only set moving the message that the next one finds.
  for (int misses = 0; misses < 2;) {
    int found = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &found, &status);
    if (found == 0) {
      ++misses;
      continue;
    }
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    const std::size_t peer = is_root() ? status.MPI_SOURCE - 1 : 0;
    std::string& bytes = incoming_[peer];
    bytes.resize(bytes.size() + size);
    MPI_Recv(bytes.data() + bytes.size() - size, size, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG,
             MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    if (status.MPI_TAG == kLastPiece) return Message{peer, std::exchange(bytes, {})};
  }
  return std::nullopt;
}

}  // namespace optface::mpi
