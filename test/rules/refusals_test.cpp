// Each mistake in a rules file is refused with its line, its value and a remedy.
#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

TEST(Refusals, UnknownNames) {
  expect_refused({
      {"[buses]\nmax_layovr = 3", 2, "\"max_layovr\" in [buses]", "mean \"max_layover\""},
      {"[buses]\npaid_hour = 3", 2, "paid_hour", "Move it under [cost]"},
      {"max_work = 3", 1, "above the tables", "[average] or [[duty]] or [tolerance]"},
      {"\n[tolerence]", 2, "unknown table", "mean \"tolerance\""},
      {"[[place]]\nkind = 'parkign'", 2, "parkign", "mean \"parking\""},
      {"format = 3\nnew_key = 1", 1, "format \"3\"", "later runcut"},
      {"format = 'one'", 1, "format \"one\"", "format = 2"},
      {"[timetable]\nfeed = 'gone.zip'", 2, "\"gone.zip\" is not found", "looked for"},
      {"[buses]\ndeadheads = 'gone.csv'", 2, "\"gone.csv\" is not found", "looked for"},
      {"[timetable]", 1, "no timetable", "feed = "},
  });
}

TEST(Refusals, LayoversAndRouteGroups) {
  expect_refused({
      {"[[layover]]\nplace = 'Musee'\nmin = 3", 2, "\"Musee\" in [[layover]]", "mean \"Musée\""},
      {"[[layover]]\nplace = 'B'\nmin = 3", 2, "unknown place \"B\"", "mean \"Musée\""},
      {"[[layover]]\nroute = '77'\nmin = 3", 2, "no route \"77\"", "r1"},
      {"[[layover]]\nroute = []\nmin = 3", 2, "empty list", "leave the key out"},
      {"[[layover]]\nmin = -1", 2, "\"-1\"", "from 0"},
      {"[[layover]]\nmin = 9\nmax = 8", 2, "min 9 is more than max 8", "raise max"},
      {"[[layover]]\nstart = '22:00'\nend = '2:00'", 3, "02:00 is not after start 22:00", "26:00"},
      {"[[layover]]\nmin_layover = 3", 2, "in [[layover]]", "under [buses]"},
      {"[buses]\nmin_layover_percent = '10%'", 2, "\"10%\"", "without its sign"},
      {"[buses]\ninterline = ['1', '2']", 2, "outside a group", "double brackets"},
      {"[buses]\ninterline = 'some'", 2, "\"some\"", "or write groups"},
      {"[buses]\ninterline = [['1', '77']]", 2, "no route \"77\"", "r1"},
      {"[buses]\nestimate = 'timetabel'", 2, "timetabel", "mean \"timetable\""},
      {"assume = 'practicle'", 1, "practicle", "mean \"practical\""},
      {"[buses]\nassume = 'basic'", 2, "\"assume\" in [buses]", "top of the file"},
  });
}

TEST(Refusals, ReliefsAndTravel) {
  expect_refused(
      {
          {"stow = 3", 4, "no garage or parking lot", "Move stow"},
          {"relief_on = 'arival'", 4, "arival", "mean \"arrival\""},
          {"relief_start = '9:00'\nrelief_end = '8:59'", 5, "before relief_start 09:00", "26:00"},
          {"[drivers]\ntravel = 'gone.csv'", 5, "\"gone.csv\" is not found", "looked for"},
      },
      "[[place]]\nname = 'Gare'\nstops = ['A']\n");
}

TEST(Refusals, BrokenSyntax) {
  expect_refused({
      {"[[duty]]\nname = “AM”", 2, "“AM”", "straight quotes"},
      {"[[duty]]\nlatest_end = 6h05 # early", 2, "6h05", "in straight quotes: \"6h05\""},
      {"[[duty]]\nlatest_end = 6:05", 2, "6:05", "in straight quotes: \"6:05\""},
      {"[cost]\nbus = 1,5", 2, "1,5", "Write 1.5"},
      {"[cost]\nbus\u00A0= 1", 2, "bus", "no-break space"},
      {"[shift]\nroutes = [7, 1.10]", 2, "is read as 1.1", "in straight quotes"},
      {"[cost]\n[cost]", 2, "[cost]", "once"},
      {"[cost]\n[COST]", 2, "also on line 1", "one table"},
      {"[cost]\nbus = 1\nBus = 2", 3, "twice", "Keep one"},
      {"[timetable]\nfeed = \"C:\\gtfs\"", 2, "C:\\gtfs", "forward slashes"},
      {"[cost]\nbus = {a = 1}", 2, "\"bus\"", "Write a number"},
      {saved::replaced(std::string(2000, 'a'), "a", "a.") + "a = 1", 1, "limit", "several lines"},
  });
}

TEST(Refusals, ValuesOutOfRangeOrAmbiguous) {
  expect_refused({
      {"[[duty]]\npieces = 9", 2, "\"9\"", "from 1 to 8"},
      {"[[duty]]\nmax_work = 7.5", 2, "\"7.5\"", "whole minutes"},
      {"[[duty]]\nmax_work = '7:30'", 2, "\"7:30\"", "whole minutes"},
      {"[[duty]]\nmax_work = 4294967297", 2, "4294967297", "to 100000"},
      {"[[duty]]\nlatest_end = 1630", 2, "\"1630\"", "clock time"},
      {"[[duty]]\nmax_share = 35", 2, "\"35\"", "from 0 to 1"},
      {"[[duty]]\ncost = -1", 2, "\"-1\"", "from 0"},
      {"[[duty]]\ncost = 1e-19", 2, "\"1e-19\"", "0, or a number from 1e-18 to 1000000000"},
      {"[cost]\npaid_hour = '9e-19'", 2, "\"9e-19\"", "0, or a number from 1e-18"},
      {"[pay]\nspread_premium = 1e-30", 2, "\"1e-30\"", "0, or a number from 1e-18 to 100."},

      {"[cost]\nbus = nan", 2, "\"nan\"", "a number"},
      {"[cost]\nbus = '1,250'", 2, "\"1,250\"", "decimals or thousands"},
      {"[cost]\nbus = [1]", 2, "a list", "one value"},
      {"[buses]\nmax_buses = 0", 2, "\"0\"", "from 1"},
      {"[buses]\ninterline = 'no'", 2, "\"no\"", "false and true"},
      {"[timetable]\ndate = '03/04/2027'", 2, "03/04/2027", "year first"},
  });
}

TEST(Refusals, PlacesThatCannotBe) {
  expect_refused(
      {
          {"[[place]]\nname = 'P'", 4, "also on line 2", "name of its own"},
          {"[[place]]\nwalk = 1", 3, "no name", "Add name"},
          {"[[place]]\nname = 'Garage'", 4, "has no kind", "kind = \"garage\""},
          {"stops = ['a']", 3, "stop \"a\" of place \"P\"", "mean \"A\""},
          {"stops = ['Mairie']", 3, "not in stops.txt", "the id: \"M\""},
          {"stops = ['A']\n[[place]]\nname = 'Q'\nstops = ['A']", 6, "both \"P\" and", "one place"},
          {"kind = 'garage'\nstops = ['A']", 4, "has stops", "0 minutes"},
          {"stops = ['A']\ncapacity = 3", 4, "no parking lot", "max_buses"},
          {"lat = 45", 3, "half a position", "lat and lon"},
          {"kind = 'parking'", 1, "no position", "lat and lon"},
          {"kind = 'garage'\nlat = 5\nlon = 45", 4, "km from the centre", "the order"},
      },
      "[[place]]\nname = 'P'\n");
}

TEST(Refusals, LimitsThatContradictEachOther) {
  const std::string two = "pieces = 2\n";
  expect_refused(
      {
          {"min_work = 450\nmax_work = 448", 3, "min_work 450 is more than max_work 448", "Lower"},
          {"min_piece = 2\nmax_piece = 1", 3, "min_piece 2", "max_piece"},
          {"min_break = 2\nmax_break = 1", 3, "min_break 2", "max_break"},
          {"min_count = 2\nmax_count = 1", 3, "min_count 2", "max_count"},
          {"min_share = 0.5\nmax_share = 0.25", 3, "min_share 0.5", "max_share"},
          {"min_average_work = 2\nmax_average_work = 1", 3, "min_average_work 2", "raise"},
          {"max_piece = 0", 3, "max_piece is 0", "Loosen"},
          {two + "max_piece = 200\nmin_work = 401", 5, "2 pieces of max_piece 200", "Loosen"},
          {two + "min_piece = 200\nmax_work = 399", 5, "2 pieces of min_piece 200", "Loosen"},
          {two + "min_work = 400\nmin_break = 30\nmax_spread = 429", 6, "430 minutes", "Loosen"},
          {"earliest_start = '22:00'\nlatest_end = '06:00'", 4, "22:00 to latest_end", "Loosen"},
          {two + "min_break = 61\nearliest_break = '11h'\nlatest_break = '12h'", 6, "61", "Loosen"},
          {two + "earliest_start = '12h'\nlatest_break = '12h'", 5, "to latest_break", "Loosen"},
          {two + "earliest_break = '12h'\nlatest_end = '12h'", 5, "to latest_end", "Loosen"},
          {"max_work = 400\nmin_average_work = 401", 4, "no work over 400", "Loosen"},
          {"min_work = 400\nmax_average_work = 399", 4, "no work under 400", "Loosen"},
          {"max_piece = 400\ntarget_work = 401", 4, "target_work is 401", "Loosen"},
          {"min_count = 1\nmax_share = 0", 4, "max_share is 0", "Loosen"},
          {"min_share = 0.5\nmax_count = 0", 4, "max_count is 0", "Loosen"},
          {"max_share = 0.8", 3, "only 80%", "add a duty type"},
          {"max_count = 0", 3, "only 0%", "add a duty type"},
          {"min_share = 0.6\n[[duty]]\nname = 'E'\nmin_share = 0.5", 6, "add up to 1.1", "Lower"},
          {"max_work = 400\n[average]\nmin_work = 401", 5, "more than 400", "Lower"},
          {"min_work = 400\n[average]\nmax_work = 399", 5, "less than 400", "Raise"},
          {"[average]\nmin_work = 2\nmax_work = 1", 4, "min_work 2", "max_work"},
          {"[buses]\nmin_layover = 31", 4, "max_layover 30", "raise max_layover"},
          {"[buses]\nestimate_deadheads = false", 4, "no table", "deadheads = "},
          {"[timetable]\nfeed = 'a'\ntrips = 'b'", 5, "both feed and trips", "Keep one"},
      },
      "[[duty]]\nname = 'D'\n");
}

TEST(Refusals, SpareLimitsThatJustMeetOrThatToleranceReconciles) {
  const std::string type = "[[duty]]\nname = 'D'\npieces = 2\nmax_piece = 200\nmin_break = 30\n";
  EXPECT_EQ(SmallCase(type + "min_work = 400\nmax_spread = 430").refusal(), "(accepted)");
  EXPECT_EQ(SmallCase(type + "min_work = 410\n[tolerance]\nmax_piece = 5").refusal(), "(accepted)");
}

}  // namespace
}  // namespace runcut::testing
