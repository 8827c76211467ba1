package dev.fermiac.spark.example;

import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.likelihoodWeighting;

import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.spark.FermiacSpark;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The daily demand in each shop of a chain, from made-up sales. */
@Model
public record Shops(int days) {
  @Plate
  int day() {
    return days;
  }

  @Variable
  Real demand() {
    return Gamma.ofShapeRate(2, 0.5);
  }

  @Variable
  Int sold(int day, double demand) {
    return Poisson.of(demand);
  }

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().appName("Shops").getOrCreate();
    Dataset<Row> sales =
        spark
            .range(3000)
            .selectExpr("id % 100 as shop", "cast(id % 100 / 10 + id % 3 as int) as sold");

    FermiacSpark.fitByGroup(
            sales,
            List.of("shop"),
            rows ->
                new ShopsSampler(new Shops(rows.size()))
                    .given(
                        ShopsSampler.SOLD, rows.stream().mapToInt(row -> row.getInt(1)).toArray()),
            gibbs().draws(500).seed(1))
        .orderBy("shop")
        .show(5);

    // What does one day's figure say of the demand, and of the next day?
    ShopsSampler twoDays = new ShopsSampler(new Shops(2));
    FermiacSpark.scorer(twoDays, likelihoodWeighting().samples(2000).seed(1))
        .ask("demand", "sold[1]")
        .keep("shop")
        .score(sales.withColumnRenamed("sold", "sold[0]"))
        .show(5);

    System.out.println(
        FermiacSpark.run(
            spark, twoDays.given("sold[0]", 7), likelihoodWeighting().samples(10_000_000).seed(1)));
    spark.stop();
  }
}
