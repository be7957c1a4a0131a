// What becomes of the feed's tables in gtfs.zip, byte for byte.
#include <zip.h>

#include "output/exported_day.hpp"

namespace runcut::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::StartsWith;

TEST_F(Export, ADwellIsTrimmedOnlyAsFarAsItOverlapsAndOnlyOnThePlannedDate) {
  change("stop_times.txt", "t1,06:00:00", "t1,05:55:00");
  change("stop_times.txt", "t2,07:15:00", "t2,06:30:00");
  change("stop_times.txt", "07:55:00,07:55:00", "07:55:00,08:05:00");
  change("stop_times.txt", "t3,08:00:00", "t3,07:58:00");
  EXPECT_THAT(write_out(),
              ElementsAre(AllOf(StartsWith("gtfs.zip trims"), HasSubstr("1 trip (such as \"t2\")")),
                          AllOf(StartsWith("tods/ trims"), HasSubstr("2 trips"))));
  EXPECT_THAT(packed("stop_times.txt"),
              AllOf(HasSubstr("t1,05:55:00,06:00:00"), HasSubstr("t2,06:40:00,07:15:00"),
                    HasSubstr("t2,07:55:00,07:58:00"), HasSubstr("t3,07:58:00,08:00:00"),
                    HasSubstr("t2-not-plan20270303,06:30:00,07:15:00"),
                    HasSubstr("t2-not-plan20270303,07:55:00,08:05:00")));
  // The pull-out arrives at 06:00, and the deadhead at 07:00.
  EXPECT_THAT(contents(out / "tods/stop_times_supplement.txt"),
              AllOf(HasSubstr("t1,06:00:00,06:00:00"), HasSubstr("t2,07:00:00,07:15:00"),
                    HasSubstr("t2,07:55:00,07:58:00")));
  expect_other_dates_as_before();
  expect_valid_tods();
}

TEST_F(Export, TheDwellOfADepartureIsTrimmedAndNotItsTemplates) {
  use_headways();
  change("stop_times.txt", "01:40:00,01:40:00", "01:40:00,02:30:00");
  write_out();
  EXPECT_THAT(packed("stop_times.txt"),
              AllOf(HasSubstr("h,01:40:00,02:30:00"), HasSubstr("h@06:00:00,06:40:00,07:15:00"),
                    HasSubstr("h@10:00:00,10:40:00,11:30:00")));
  EXPECT_THAT(contents(out / "tods/stop_times_supplement.txt"),
              HasSubstr("h@10:00:00,10:40:00,10:40:00"));
  expect_valid_tods();
}

TEST_F(Export, EveryTableStartsWithItsHeaderAndIsUtf8) {
  feed["stops.txt"] =
      "Arr\xEAts\r\n\r\nstop_id; Stop Name;stop_lat;stop_lon;Own Note\r\n"
      "a ;A;50;8\r\nm;M, Nord;50,01;8\r\nb;B;50;8\r\nMus\xE9\x65;\"Le \"\"M\"\"\";50;8;x\r\n";
  change("stop_times.txt", "x,06:10:00,06:10:00,a,1", "x,6h10,6:10,Mus\xE9\x65,1.0");
  change("calendar.txt", "20271231", "2027-12-31");
  feed["agency.txt"].insert(0, "\xEF\xBB\xBF");
  feed["stop_notes.txt"] = std::string("\xFF\xFEs\0t\0o\0p\0_\0i\0d\0\t\0n\0\n\0a\0\t\0\xE9\0", 28);
  feed["licence.txt"] = "Libre, \"tel quel\"\n\n  \xE0 tous\n";
  feed["readme.txt"] = "Notes,  as \"typed\r\n";
  feed["fare_rules.txt"] = "";
  problem.source.encodings = {{"", "windows-1252"}, {"stop_notes.txt", "utf-16"}};
  EXPECT_THAT(write_out(), IsEmpty());
  EXPECT_EQ(packed("stops.txt"),
            "stop_id,stop_name,stop_lat,stop_lon,Own Note\na,A,50,8,\nm,\"M, Nord\",50.01,8,\n"
            "b,B,50,8,\nMusée,\"Le \"\"M\"\"\",50,8,x\n");
  EXPECT_THAT(packed("stop_times.txt"), HasSubstr("\nx,06:10:00,06:10:00,Musée,1\n"));
  EXPECT_THAT(packed("calendar.txt"), Not(HasSubstr("2027-")));
  EXPECT_THAT(packed("agency.txt"), StartsWith("agency_id,"));
  EXPECT_EQ(packed("stop_notes.txt"), "stop_id,n\na,é\n");
  EXPECT_EQ(packed("licence.txt"), "Libre, \"tel quel\"\n\n  à tous\n");
  EXPECT_EQ(packed("readme.txt"), feed["readme.txt"]);
  EXPECT_EQ(packed("fare_rules.txt"), "fare_id\n");
}

TEST_F(Export, ATableGainsNoColumnsThatItDoesNotNeed) {
  feed["transfers.txt"] = "from_stop_id,to_stop_id,transfer_type\na,b,1\n";
  EXPECT_THAT(write_out(), IsEmpty());
  EXPECT_EQ(packed("transfers.txt"), feed["transfers.txt"]);
}

TEST_F(Export, ReferencesToNothingAreLeftOutAndCounted) {
  change("trips.txt", "ownNote", "shape_id");
  feed["trips.txt"] += "gone,week,y,,\n";
  feed["stop_times.txt"] += "y,09:00:00,09:00:00,a,1\nz,09:00:00,09:00:00,a,1\n";
  feed["calendar.txt"] += "week,1,1,1,1,1,0,0,20270101,20271231\n";
  feed["timetables.txt"] = "route_id,label\nr,1\ngone,2\n";
  EXPECT_THAT(
      write_out(),
      ElementsAre(HasSubstr("1 repeated row of calendar.txt"),
                  HasSubstr("leaves out 2 rows of stop_times.txt whose trip_id"),
                  HasSubstr("leaves out 1 row of trips.txt whose route_id"),
                  AllOf(HasSubstr("shape_id blank in 1 row of trips.txt"), HasSubstr("a, b")),
                  HasSubstr("route_id blank in 1 row of timetables.txt")));
  EXPECT_THAT(packed("trips.txt") + packed("stop_times.txt"),
              AllOf(Not(HasSubstr("a, b")), Not(HasSubstr("gone")), Not(HasSubstr("09:00"))));
  EXPECT_EQ(packed("timetables.txt"), "route_id,label\nr,1\n,2\n");
  EXPECT_EQ(exported()["calendar.txt"].size(), 2);
}

TEST_F(Export, ATableThatCannotBeParsedKeepsItsLinesAndItsReferences) {
  change("trips.txt", "ownNote", "shape_id");
  feed["shapes.txt"] = "shape_id,shape_pt_lat\n\xE9,1,2\n";
  problem.source.encodings = {{"shapes.txt", "windows-1252"}};
  EXPECT_THAT(write_out(), ElementsAre(HasSubstr("shapes.txt:2")));
  EXPECT_EQ(packed("shapes.txt"), "shape_id,shape_pt_lat\né,1,2\n");
  EXPECT_THAT(packed("trips.txt"), HasSubstr("a, b"));
}

TEST_F(Export, ADamagedFileOfTheFeedCostsOnlyTheZip) {
  write_out();
  for (const std::string name : {"shapes.txt", "map.pdf"}) {
    auto files = feed;
    files[name] = "shape_id\nsound\n";
    problem.source.feed = root / (name + ".zip");
    zip_t* archive = zip_open(problem.source.feed.c_str(), ZIP_CREATE, nullptr);
    for (const auto& [file, content] : files) {
      zip_source_t* source = zip_source_buffer(archive, content.data(), content.size(), 0);
      zip_set_file_compression(archive, zip_file_add(archive, file.c_str(), source, 0),
                               ZIP_CM_STORE, 0);
    }
    ASSERT_EQ(zip_close(archive), 0);
    std::string bytes = contents(problem.source.feed);
    text::write_file(problem.source.feed, bytes.replace(bytes.find("sound"), 1, "S"));

    EXPECT_THAT(write_out(),
                Contains(AllOf(StartsWith("gtfs.zip is not written"), HasSubstr(name))));
    EXPECT_FALSE(fs::exists(out / "gtfs.zip"));
    EXPECT_TRUE(fs::exists(out / "previous/gtfs.zip") && fs::exists(out / "tods/run_events.txt"));
  }
}

}  // namespace
}  // namespace runcut::testing
