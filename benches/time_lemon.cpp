// Times LEMON for scripts/bench-engine. Usage: time_lemon simplex|scaling FILE
//
// The file holds 32-bit integers: the counts of nodes and of arcs, each node's supply, and then each arc's tail, head,
// cost and capacity, with -1 for none. Supply may be left over. The answer is a line with the milliseconds from the
// finished graph to the optimal flows, and their total.

#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <limits>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

using Graph = lemon::SmartDigraph;
using Simplex = lemon::NetworkSimplex<Graph>;
// Cost scaling fills many arcs at once, and their sum at a depot overflows 32 bits.
using Scaling = lemon::CostScaling<Graph, std::int64_t, int>;

template <class Algorithm>
void solve(const char* path) {
  using Amount = typename Algorithm::Value;
  std::ifstream file(path, std::ios::binary);
  file.exceptions(std::ios::failbit);
  const auto next = [&file] {
    std::int32_t value;
    file.read(reinterpret_cast<char*>(&value), sizeof value);
    return value;
  };
  Graph graph;
  Graph::NodeMap<int> supplies(graph);
  Graph::ArcMap<int> costs(graph);
  Graph::ArcMap<Amount> capacities(graph);
  const int nodes = next(), arcs = next();
  std::int64_t spare = 0;
  for (int index = 0; index < nodes; index++) {
    const auto node = graph.addNode();
    spare += supplies[node] = next();
  }
  // Cost scaling can only leave demand over, so it gets such a network backwards.
  const bool backwards = std::is_same_v<Algorithm, Scaling> && spare > 0;
  for (Graph::NodeIt node(graph); backwards && node != lemon::INVALID; ++node) supplies[node] *= -1;
  for (int index = 0; index < arcs; index++) {
    int tail = next(), head = next();
    const int cost = next(), capacity = next();
    if (backwards) std::swap(tail, head);
    const auto arc = graph.addArc(graph.nodeFromId(tail), graph.nodeFromId(head));
    costs[arc] = cost;
    capacities[arc] = capacity < 0 ? std::numeric_limits<Amount>::max() : capacity;
  }

  const auto start = std::chrono::steady_clock::now();
  Algorithm algorithm(graph);
  algorithm.supplyMap(supplies).costMap(costs).upperMap(capacities);
  if constexpr (std::is_same_v<Algorithm, Simplex>) algorithm.supplyType(Simplex::LEQ);
  if (algorithm.run() != Algorithm::OPTIMAL) throw std::runtime_error("LEMON found no optimum");
  const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start;
  std::cout << time.count() << ' ' << algorithm.template totalCost<std::int64_t>() << '\n';
}

int main(int count, char** arguments) {
  const std::string name = count == 3 ? arguments[1] : "";
  if (name != "simplex" && name != "scaling") throw std::invalid_argument("usage: time_lemon simplex|scaling FILE");
  (name == "simplex" ? solve<Simplex> : solve<Scaling>)(arguments[2]);
}
