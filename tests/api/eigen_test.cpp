// Eigen's objects go in with every entry in its place, and results come out likewise.
#include "vericone/eigen.hpp"

#include <Eigen/Dense>

#include "../support/input_files.hpp"
#include "vericone/vericone.hpp"

namespace vericone {
namespace {

using EigenData = InputFiles;
using Sparse = Eigen::SparseMatrix<double>;

Eigen::MatrixXd two_by_three() { return Eigen::MatrixXd{{1, 0, 3}, {4, 5, 0}}; }

std::string text_of(const Value& value) {
  std::string text = value.is_sparse() ? "sparse " : "";
  text += std::to_string(value.shape().at(0)) + "x" + std::to_string(value.shape().at(1)) + ":";
  for (const double entry : value.to_array().values) text += " " + testing::PrintToString(entry);
  return text;
}

TEST_F(EigenData, DenseInEitherOrderAndOfAnyRealType) {
  const Eigen::MatrixXd a = two_by_three();
  const Eigen::Matrix<double, 2, 3, Eigen::RowMajor> by_rows = a;
  for (const Value& value : {Value(a), Value(by_rows), Value(a.array()),
                             Value(Eigen::MatrixXi(a.cast<int>())), Value(a.cast<float>())})
    EXPECT_EQ(text_of(value), "2x3: 1 0 3 4 5 0");
  EXPECT_EQ(text_of(Eigen::MatrixXd(0, 3)), "0x3:");
}

TEST_F(EigenData, BlocksViewsAndExpressions) {
  const Eigen::MatrixXd a = two_by_three();
  EXPECT_EQ(text_of(a.transpose()), "3x2: 1 4 0 5 3 0");
  EXPECT_EQ(text_of(a.rightCols(2)), "2x2: 0 3 5 0");
  EXPECT_EQ(text_of(a.row(1).head(2)), "1x2: 4 5");
  EXPECT_EQ(text_of(a * a.transpose()), "2x2: 10 4 4 41");
  EXPECT_EQ(text_of(a.array() > 3), "2x3: 0 0 0 1 1 0");
  const Eigen::Matrix2d square{{1, 2}, {3, 4}};
  EXPECT_EQ(text_of(square.triangularView<Eigen::Upper>()), "2x2: 1 2 0 4");
  EXPECT_EQ(text_of(square.selfadjointView<Eigen::Lower>()), "2x2: 1 3 3 4");
  EXPECT_EQ(text_of(square.col(1).asDiagonal()), "sparse 2x2: 2 0 0 4");
  EXPECT_EQ(text_of(Eigen::PermutationMatrix<2>(Eigen::Vector2i(1, 0))), "2x2: 0 1 1 0");
}

TEST_F(EigenData, AValueOutlivesItsMatrix) {
  Eigen::Matrix<double, 2, 3, Eigen::RowMajor> a = two_by_three();
  const Value kept = a;
  const Value of_temporary = 2 * two_by_three();
  a.setZero();
  EXPECT_EQ(text_of(kept), "2x3: 1 0 3 4 5 0");
  EXPECT_EQ(text_of(of_temporary), "2x3: 2 0 6 8 10 0");
}

TEST_F(EigenData, SparseStaysSparse) {
  Sparse a = two_by_three().sparseView();
  const Eigen::SparseMatrix<float, Eigen::RowMajor, long> by_rows = a.cast<float>();
  EXPECT_EQ(text_of(a), "sparse 2x3: 1 0 3 4 5 0");
  EXPECT_EQ(text_of(by_rows), "sparse 2x3: 1 0 3 4 5 0");
  EXPECT_EQ(text_of(a.transpose()), "sparse 3x2: 1 4 0 5 3 0");
  EXPECT_EQ(text_of(a.block(1, 1, 1, 2)), "sparse 1x2: 5 0");
  const Sparse square = a.leftCols(2);
  EXPECT_EQ(text_of(square.selfadjointView<Eigen::Lower>()), "sparse 2x2: 1 4 4 5");
  EXPECT_EQ(text_of(Eigen::SparseVector<double>(a.col(1))), "sparse 2x1: 0 5");
  a.insert(0, 1) = 2;
  ASSERT_FALSE(a.isCompressed());
  EXPECT_EQ(text_of(a), "sparse 2x3: 1 2 3 4 5 0");
}

TEST_F(EigenData, GoesThroughAModel) {
  const Model model = Model::parse(
      "problem p (m n : ℕ) (A : ℝ[m, n]) (b : ℝ[n]) (c : ℝ) :=\n"
      "  optimization (X : ℝ[m, n]) (y : ℝ[n]) minimize sum(X) + sum(y)\n"
      "  subject to\n    first : A ≤ X\n    second : b + c ≤ y\n");
  const Eigen::MatrixXd a = two_by_three();
  const Eigen::Vector3d b(1, 2, 3);
  for (const Value& given : {Value(a), Value(a.sparseView())}) {
    const Result result =
        model.solve({{"A", given}, {"b", b}, {"c", b.transpose() * b}}, {.prove = false});
    const Eigen::MatrixXd x = to_matrix(result["X"]);
    ASSERT_EQ(x.rows(), 2);
    EXPECT_TRUE(x.isApprox(a, 1e-7));
    EXPECT_TRUE(to_vector(result["y"]).isApprox(Eigen::Vector3d(15, 16, 17), 1e-7));
    EXPECT_EQ(to_matrix(result["y"]).rows(), 3);
    EXPECT_TRUE(refuses([&] { to_vector(result["X"]); }, "shape [2, 3]"));
  }
  EXPECT_TRUE(refuses([&] { model.solve({{"A", a}, {"b", a}, {"c", 0}}); }, "a 2 × 3 matrix"));
  EXPECT_TRUE(refuses([] { to_matrix({{1, 1, 1}, {1}}); }, "is not a matrix"));
  EXPECT_TRUE(refuses([] { to_matrix({{2, 2}, {1}}); }, "is not a matrix"));
}

}  // namespace
}  // namespace vericone
