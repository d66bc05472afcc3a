#include "model/kmer_table.h"

namespace sojourn {
namespace {

unsigned ReverseComplement(int bases, unsigned kmer) {
  unsigned reversed = 0;
  for (int i = 0; i < bases; ++i, kmer >>= 2) reversed = reversed << 2 | (3 - (kmer & 3));
  return reversed;
}

}  // namespace

KmerCodes::KmerCodes(int length) : length_(length), first_(length + 1) {
  for (int bases = length; bases > 0; --bases) first_[bases - 1] = first_[bases] + (1 << 2 * bases);
  weights_.resize(empty());
  shortened_.resize(empty());
  int next = 0;
  for (int bases = 1; bases <= length; ++bases) {
    first_weight_.push_back(next);
    for (unsigned kmer = 0; kmer < 1U << 2 * bases; ++kmer) {
      const unsigned twin = ReverseComplement(bases, kmer);
      weights_[Code(bases, kmer)] = twin < kmer ? weights_[Code(bases, twin)] : next++;
      shortened_[Code(bases, kmer)] = Code(bases - 1, kmer);
    }
  }
  first_weight_.push_back(next);
}

int KmerCodes::CodeOf(std::span<const std::uint8_t> bases) const {
  int plain = 0;
  unsigned kmer = 0;
  for (auto base = bases.rbegin(); base != bases.rend() && *base < 4 && plain < length_; ++base) {
    kmer |= unsigned{*base} << 2 * plain++;
  }
  return Code(plain, kmer);
}

KmerTable::KmerTable(int length, const std::vector<std::vector<double>>& weights,
                     const std::vector<double>& rule_weights)
    : codes_(length),
      states_(static_cast<int>(weights.size())),
      rule_shift_(rule_weights.empty() ? 0 : codes_.count()),
      logs_((rule_shift_ + codes_.count()) * weights.size()) {
  for (int code = codes_.empty() - 1; code >= 0; --code) {
    for (int state = 0; state < states_; ++state) {
      const double sum = weights[state][codes_.WeightOf(code)] + Row(codes_.Shortened(code))[state];
      logs_[code * states_ + state] = sum;
      if (rule_shift_ > 0)
        logs_[(rule_shift_ + code) * states_ + state] = sum + rule_weights[state];
    }
  }
}

}  // namespace sojourn
