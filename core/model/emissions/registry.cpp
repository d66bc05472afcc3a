#include "model/emissions/family.h"

namespace sojourn {

Family BinomialFamily();
Family CategoricalFamily();
Family GammaFamily();
Family GaussianFamily();
Family KmerScoresFamily();
Family MultivariateGaussianFamily();
Family NegativeBinomialFamily();
Family PoissonFamily();
Family StudentTFamily();
Family VonMisesFamily();

const std::vector<Family>& Families() {
  static const std::vector<Family> families = {
      CategoricalFamily(),      PoissonFamily(),  GaussianFamily(),
      StudentTFamily(),         GammaFamily(),    VonMisesFamily(),
      NegativeBinomialFamily(), BinomialFamily(), MultivariateGaussianFamily(),
      KmerScoresFamily(),
  };
  return families;
}

}  // namespace sojourn
