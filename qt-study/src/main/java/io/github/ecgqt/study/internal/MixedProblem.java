package io.github.ecgqt.study.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * The restricted likelihood of y = Xβ + Zb + e, where each group has two random effects b, an
 * intercept and a slope, with the covariance σ²LLᵀ. Besides its columns, X holds a factor. Only
 * sums of products are kept.
 *
 * <p>The factor's levels meet the rest only in as many directions as there are other columns. Where
 * they are more, only those directions are kept, so the cost does not grow with the levels.
 */
public final class MixedProblem {
  /**
   * One observation.
   *
   * @param group whose it is
   * @param x its row of X
   * @param level of the factor, from 0 with none unused
   * @param z what the random slope multiplies
   * @param y its value
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Row(String group, double[] x, int level, double z, double y) {}

  /**
   * The generalized least-squares solution for one L.
   *
   * @param beta the fixed effects
   * @param inverse (XᵀV⁻¹X)⁻¹, which times σ² is their covariance
   * @param squares the weighted residual sum of squares
   * @param logDeterminants log |V| + log |XᵀV⁻¹X|
   */
  record Solution(DMatrixRMaj beta, DMatrixRMaj inverse, double squares, double logDeterminants) {}

  /** ZᵀZ, and Zᵀ[X y]. */
  private record Group(DMatrixRMaj zz, DMatrixRMaj zx) {}

  /** A pivot below this share of its diagonal element means that a column adds nothing. */
  private static final double LEAST_PIVOT = 1e-9;

  final List<Row> rows;

  /** The rows' own columns, and then the factor's. */
  private final int columns;

  final int levels;
  private final DMatrixRMaj xx;
  private final Map<String, Group> groups = new TreeMap<>();

  public MixedProblem(List<Row> rows) {
    this.rows = rows;
    int fixed = rows.get(0).x().length;
    levels = rows.stream().mapToInt(Row::level).max().orElse(0) + 1;
    Map<String, Integer> places = new TreeMap<>();
    rows.forEach(row -> places.putIfAbsent(row.group(), fixed + 1 + 2 * places.size()));
    DMatrixRMaj factor = factorProducts(places);
    columns = fixed + factor.numRows;
    xx = new DMatrixRMaj(columns + 1, columns + 1);
    places
        .keySet()
        .forEach(
            name ->
                groups.put(
                    name, new Group(new DMatrixRMaj(2, 2), new DMatrixRMaj(2, columns + 1))));
    rows.forEach(this::addOwnProducts);
    for (int k = 0; k < factor.numRows; k++) {
      xx.set(fixed + k, fixed + k, 1);
      for (int i = 0; i <= fixed; i++) {
        xx.set(fixed + k, i < fixed ? i : columns, factor.get(k, i));
        xx.set(i < fixed ? i : columns, fixed + k, factor.get(k, i));
      }
      for (Map.Entry<String, Integer> place : places.entrySet()) {
        for (int effect = 0; effect < 2; effect++) {
          group(place.getKey())
              .zx()
              .set(effect, fixed + k, factor.get(k, place.getValue() + effect));
        }
      }
    }
  }

  private Group group(String name) {
    return Objects.requireNonNull(groups.get(name));
  }

  private static double[] withY(Row row) {
    double[] xy = Arrays.copyOf(row.x(), row.x().length + 1);
    xy[row.x().length] = row.y();
    return xy;
  }

  private void addOwnProducts(Row row) {
    double[] xy = withY(row);
    double[] z = {1, row.z()};
    Group group = group(row.group());
    CommonOps_DDRM.multAddTransA(DMatrixRMaj.wrap(1, 2, z), DMatrixRMaj.wrap(1, 2, z), group.zz());
    for (int i = 0; i < xy.length; i++) {
      int column = i < row.x().length ? i : columns;
      for (int k = 0; k < xy.length; k++) {
        xx.add(column, k < row.x().length ? k : columns, xy[i] * xy[k]);
      }
      group.zx().add(0, column, xy[i]);
      group.zx().add(1, column, xy[i] * z[1]);
    }
  }

  /**
   * The products of orthonormal columns for the factor with x, y and each group's Z, which starts
   * at its place.
   */
  private DMatrixRMaj factorProducts(Map<String, Integer> places) {
    int others = rows.get(0).x().length + 1 + 2 * places.size();
    int[] counts = new int[levels];
    rows.forEach(row -> counts[row.level()]++);
    DMatrixRMaj products = new DMatrixRMaj(levels, others);
    for (Row row : rows) {
      double weight = 1 / Math.sqrt(counts[row.level()]);
      double[] xy = withY(row);
      for (int i = 0; i < xy.length; i++) {
        products.add(row.level(), i, weight * xy[i]);
      }
      int place = Objects.requireNonNull(places.get(row.group()));
      products.add(row.level(), place, weight);
      products.add(row.level(), place + 1, weight * row.z());
    }
    if (levels <= others) {
      return products;
    }
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(false, true, true);
    return svd.decompose(products.copy())
        ? CommonOps_DDRM.mult(svd.getW(null), svd.getV(null, true), null)
        : products;
  }

  int residualDegrees() {
    return rows.size() - rows.get(0).x().length - levels;
  }

  /**
   * L(LᵀZᵀZL + I)⁻¹Lᵀ, into {@code out}. By Woodbury's identity, V⁻¹ = I - Z out Zᵀ. Returns log
   * |V|.
   */
  private static double shrinkage(Group group, DMatrixRMaj factor, DMatrixRMaj out) {
    DMatrixRMaj inner = CommonOps_DDRM.identity(2);
    CommonOps_DDRM.multAddTransA(factor, CommonOps_DDRM.mult(group.zz(), factor, null), inner);
    double logDeterminant = Math.log(CommonOps_DDRM.det(inner));
    CommonOps_DDRM.invert(inner);
    CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(factor, inner, null), factor, out);
    return logDeterminant;
  }

  /** Empty if the columns of X depend on each other. */
  Optional<Solution> solve(DMatrixRMaj factor) {
    DMatrixRMaj weighted = xx.copy();
    DMatrixRMaj shrunk = new DMatrixRMaj(2, 2);
    double logDeterminants = 0;
    for (Group group : groups.values()) {
      logDeterminants += shrinkage(group, factor, shrunk);
      CommonOps_DDRM.multAddTransA(
          -1, group.zx(), CommonOps_DDRM.mult(shrunk, group.zx(), null), weighted);
    }
    DMatrixRMaj information = CommonOps_DDRM.extract(weighted, 0, columns, 0, columns);
    DMatrixRMaj xy = CommonOps_DDRM.extract(weighted, 0, columns, columns, columns + 1);
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(columns, true);
    if (!cholesky.decompose(information.copy())) {
      return Optional.empty();
    }
    DMatrixRMaj root = cholesky.getT(null);
    for (int i = 0; i < columns; i++) {
      if (root.get(i, i) * root.get(i, i) < LEAST_PIVOT * information.get(i, i)) {
        return Optional.empty();
      }
      logDeterminants += 2 * Math.log(root.get(i, i));
    }
    CommonOps_DDRM.invertSPD(information, information);
    DMatrixRMaj beta = CommonOps_DDRM.mult(information, xy, null);
    double squares = Math.max(0, weighted.get(columns, columns) - CommonOps_DDRM.dot(beta, xy));
    return Optional.of(new Solution(beta, information, squares, logDeterminants));
  }

  /** The best prediction of a group's intercept and slope. */
  DMatrixRMaj randomEffects(String name, DMatrixRMaj factor, DMatrixRMaj beta) {
    Group group = group(name);
    DMatrixRMaj residuals = CommonOps_DDRM.extract(group.zx(), 0, 2, columns, columns + 1);
    CommonOps_DDRM.multAdd(
        -1, CommonOps_DDRM.extract(group.zx(), 0, 2, 0, columns), beta, residuals);
    DMatrixRMaj shrunk = new DMatrixRMaj(2, 2);
    shrinkage(group, factor, shrunk);
    return CommonOps_DDRM.mult(shrunk, residuals, null);
  }
}
