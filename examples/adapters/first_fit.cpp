// First-fit on whole numbers, for the tasks `offline` and `online`.
// Put your own solver in place of `FirstFit`.
//
//     c++ -std=c++17 -O2 first_fit.cpp -o first_fit && rufpp conform -- ./first_fit

#include <algorithm>
#include <cstdint>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

using Numbers = std::vector<std::int64_t>;

struct FirstFit {
    Numbers capacities;
    std::vector<Numbers> rounds;  // what each round has left on each edge

    std::size_t add(std::int64_t source, std::int64_t sink, std::int64_t size) {
        for (std::size_t chosen = 0;; ++chosen) {
            if (chosen == rounds.size()) rounds.push_back(capacities);
            auto first = rounds[chosen].begin() + source, last = rounds[chosen].begin() + sink;
            if (*std::min_element(first, last) >= size) {
                for (auto room = first; room != last; ++room) *room -= size;
                return chosen;
            }
        }
    }
};

// The whole numbers from the member `name` to the next "]". That is all the JSON needed here,
// because a flow's members always come in the order source, sink, size.
Numbers numbers_in(const std::string& line, const std::string& name) {
    auto start = line.find('"' + name + '"');
    if (start == std::string::npos) return {};
    auto text = line.substr(start, line.find(']', start) - start);
    std::replace_if(text.begin(), text.end(), [](char c) { return c < '0' || c > '9'; }, ' ');
    std::istringstream stream(text);
    Numbers numbers;
    for (std::int64_t number; stream >> number;) numbers.push_back(number);
    return numbers;
}

int main() {
    FirstFit solver;
    for (std::string line; std::getline(std::cin, line);) {
        if (line.find("\"task\"") != std::string::npos) {  // a new case
            solver = {numbers_in(line, "capacities"), {}};
        }
        if (line.find("\"flows\"") != std::string::npos) {
            auto flows = numbers_in(line, "flows");
            std::cout << "{\"assignment\": [";
            for (std::size_t i = 0; i < flows.size(); i += 3) {
                std::cout << (i ? ", " : "") << solver.add(flows[i], flows[i + 1], flows[i + 2]);
            }
            std::cout << "]}";
        } else if (auto flow = numbers_in(line, "flow"); !flow.empty()) {
            std::cout << "{\"round\": " << solver.add(flow[0], flow[1], flow[2]) << "}";
        } else {
            std::cout << "{}";
        }
        std::cout << std::endl;  // which flushes
    }
}
