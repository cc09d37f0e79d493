// Public models, read from the folder that OPTFACE_DATA names.
#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>
#include <nlohmann/json.hpp>

#include "lp/proofs.hpp"
#include "optface/io/read/read.hpp"

namespace optface::testing {
namespace {

class PublicModels : public ::testing::Test {
 protected:
  void SetUp() override {
    const char* folder = std::getenv("OPTFACE_DATA");
    if (folder == nullptr) GTEST_SKIP() << "OPTFACE_DATA is not set";
    netlib_ = std::string(folder) + "/netlib/";
    expected_ = nlohmann::json::parse(std::ifstream(netlib_ + "expected.json"));
  }

  void expect_known_optimum(const std::string& model, const SimplexOptions& options) {
    SCOPED_TRACE(model);
    const std::string file = model + ".mps.gz";
    const LinearProgram lp = read_program(netlib_ + file);
    Control control;
    const SimplexResult result = find_optimal_basis(lp, options, control);
    expect_proven(lp, result);
    ASSERT_EQ(result.status, Outcome::optimal);
    EXPECT_EQ(result.table->objective().to_string(),
              expected_.at(file).at("objective").get<std::string>());
  }

 private:
  std::string netlib_;
  nlohmann::json expected_;
};

TEST_F(PublicModels, FromClpsHint) {
  for (const char* model : {"25fv47", "agg2", "boeing2", "cycle", "degen2", "fit1d", "forplan",
                            "grow7", "pilot4", "scsd6", "tuff", "vtpbase"}) {
    expect_known_optimum(model, {});
  }
}

TEST_F(PublicModels, WithoutFloatingPoint) {
  SimplexOptions options;
  options.use_hint = HintUse::never;
  for (const char* model : {"afiro", "adlittle", "blend", "boeing2", "kb2", "recipe", "sc205"}) {
    for (const TableKind table : {TableKind::dense, TableKind::sparse}) {
      options.table = table;
      expect_known_optimum(model, options);
    }
  }
}

}  // namespace
}  // namespace optface::testing
