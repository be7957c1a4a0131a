// Runs inside report.html; page_test.cpp makes the schedules and picks a function.

function press(selector, ...keys) {
  for (const key of keys) one(selector).dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
}

function search(text) {
  one("#search").value = text;
  one("#search").dispatchEvent(new Event("input"));
  return texts("#matches");
}

function namesAndPaddles() {
  expectEqual(all("img").length, 0);
  expectText("h1", "script><img");
  expectEqual(texts("#figures .value"), "2|1|4.0|1.043|0.9|0");
  expectText("#paddle", "Relieved by duty 2 at Žirmūnai 東京駅 محطة at 07:35.");
  expectText("#paddle", "Unpaid break");
  expectText("#paddle .is-trip", " t4");
  expectText("#remarks", "<img src=x onerror");
  expectEqual(search("zirmunai"), "Found on 1 bus and in 2 duties");
  all("#drivers .lane .name")[1].click();
  expectText("#paddle", "Relieve duty -1+2 at Žirmūnai");
  expectText("#at-work", "Drivers on duty, breaks included (2 at 07:28)");
  expectText("#progress", "Proven bound (1.5)");
  expectEqual(all("#work-lengths .count").length, 2);
  document.body.dataset.printing = "paddles";
}

function movedTrips() {
  expectEqual(texts("#moved-trips td"), "t2|r|A|B|+2|07:13–07:53|07:15–07:55");
  expectEqual(texts("#shift-route option"), "Route q: none moved|Route r: 1 moved");
  const start = (line) => one(`#time-distance ${line}`).getBBox().x;
  expectEqual(start(".new-time") - start(".old-time"), 10);
  expectEqual(all("#time-distance .on-time").length, 2);
  one("#shift-route").selectedIndex = 0;
  one("#shift-route").dispatchEvent(new Event("change"));
  expectEqual(all("#time-distance path").length, 1);
  one("#moved-trips button").click();
  expectEqual(texts("#time-distance .picked .shift"), "+2");
}

function countedPauses() {
  expectEqual(one("#shifts").hidden, true);
  expectEqual(one("#counted-legend").hidden, false);
  expectEqual(all("#drivers .counted").map((bar) => bar.activity.kind).join(), "layover,break");
  expectEqual(all("#buses .counted").length, 1);
  expectEqual(texts("#paddle .counted"), "The law counts on a pause of at least 10 min in 07:00–07:13.|" +
    "The law counts on a pause of at least 10 min in 07:42–09:53.");
  one("#drivers .counted").dispatchEvent(new MouseEvent("mousemove", { bubbles: true }));
  expectText("#tip", "at least 10 min");
}

function signingOnAndOff() {
  expectText("#paddle dl", "Sign on04:55Sign off11:05Spread6:10");
  expectEqual(texts("#paddle tbody tr:first-child"), "04:55GarageSign on, 50 min05:45");
  expectEqual(texts("#paddle tbody tr:last-child"), "11:00GarageSign off, 5 min11:05");
  expectEqual(one("#signing-legend").hidden, false);
  expectEqual(all("#drivers .sign-on").map(({ activity }) => activity.start).join(), "295,398");
  expectEqual(parseFloat(one("#drivers .sign-on").style.left) >= 0, true);
  expectEqual(all("#buses .sign-on").length, 0);
}

function signsRestAndRecovery() {
  expectEqual(one("#signing-legend").hidden, true);
  expectEqual(one("#counted-legend").hidden, true);
  expectEqual(texts("#routes .route"), "q|r");
  expectEqual(all("#buses .trip").map((bar) => bar.style.backgroundColor === "rgb(0, 104, 56)").join(), "true,true,true,false,true");
  all("#routes button")[0].click();
  expectEqual(texts("#matches"), "Found on 1 bus and in 1 duty");

  expectText("#paddle .is-trip", "06:00Ar <b>HarbourB06:40");
  expectEqual(texts("#paddle .stops").trim(), "06:20 M");
  expectEqual(texts("#paddle").includes("t1"), false);
  expectText("#paddle .is-deadhead", "07:0015 min");
  expectEqual(texts("#paddle .off-bus"), "07:35MTravel, 2 minB07:37|07:37BUnpaid break, 2:17 h09:54|09:54BTravel, 3 minLot09:57");
  expectEqual(texts("#paddle .is-prepare td:nth-child(3)"), "Prepare bus|Stow bus");
  expectText("#paddle dl", "Driving2:28");

  const shades = () => all("#recovery-grid td[title]").map((cell) => `${cell.className} ${cell.textContent}`).join();
  expectEqual(shades(), "ample 15,most-tight 5");
  expectEqual(texts("#recovery-grid tbody th"), "B");
  expectText("#blocking", "Route changes1 (50.0%)0 (0.0%)");
  one("#recovery-blocks").value = "agencyWaits";
  one("#recovery-blocks").dispatchEvent(new Event("input", { bubbles: true }));
  expectEqual(shades(), "ample 15");
}

function wholeCity() {
  expectEqual(all(".lane").length < 60, true);

  one("#drivers .band").click();
  expectEqual(texts("#buses .band.lit"), "Duty 1|Duty 1");
  press("#drivers", "Escape");
  expectEqual(all(".lit").length, 0);

  press("#drivers", "ArrowDown", "Home", "ArrowRight", "Enter");
  expectText("#tip", "Route r, 07:35–07:55");
  expectEqual(texts("#buses .band.lit"), "Duty 2");
  one("#buses .trip").dispatchEvent(new MouseEvent("mousemove", { bubbles: true }));
  expectText("#tip", "Trip t1");

  const width = one("#buses .trip").offsetWidth;
  press("#drivers", "+", "+");
  expectEqual(Math.round(one("#buses .trip").offsetWidth / width), 4);

  expectEqual(search("r20"), "Found on 1 bus and in 2 duties");
  expectEqual(search("t4-77"), "Found on 1 bus and in 1 duty");
  expectEqual(search("duty 12"), "Found on 1 bus and in 1 duty");
  expectEqual(texts("#buses .lane .name"), "Bus 6");
  expectEqual(search("lot"), "Found on 2,500 buses and in 5,000 duties");
  expectEqual(search("nowhere"), "Nothing found");

  one("#violations button").click();
  expectEqual(texts("#buses .band.lit"), "⚠ Duty 5000");
  expectText("#paddle .fault", "pieces is 2");
}

function chooseGarage(index) {
  one("#garage-choice").selectedIndex = index;
  one("#garage-choice").dispatchEvent(new Event("change"));
}

function oneGarageAlone() {
  expectEqual(texts("#buses .lane .name"), "Bus 1standard, Garage|Bus 2articulated, 007");
  expectText("#garages tr", "All garagesstandard19");
  expectEqual(search("articulated"), "Found on 1 bus and in 2 duties");
  search("");
  chooseGarage(1);
  expectText("#violations", "None at this garage");
  chooseGarage(2);
  expectText("h1", "Example Transit · 007");
  expectEqual(texts("#figures .value"), "2|1|4.0|1.043|0.9");
  expectEqual(texts("#garages tbody td:first-child"), "007|007|007|007");
  expectEqual(texts("#routes .route"), "q");
  expectEqual(texts("#drivers .lane .name"), "Duty 3split|⚠ Duty 4short");
  expectText("#at-work", "Buses at work (1 at 05:45)");
  expectText("#recovery-grid tbody tr", "B200010155");
  expectText("#paddle h3", "Duty 3 · split · 007");
  expectText("#paddle .piece", "bus 2 (articulated)");
  expectText("#paddle", "Relieved by duty 4");
  expectText("#paddle footer", "Sign on and off at 007.");
  document.body.dataset.printing = "paddles";
}

function busesAlone() {
  expectEqual(/dut[yi]|driver|paddle/i.test(document.body.innerText.replace(one("#verdict").innerText, "")), false);
  expectEqual(texts("#buses .band"), "Block B1-1|Block B1-2|Block B2-1|Block B2-2");
  press("#buses", "ArrowDown", "End", "Enter");
  expectText("#tip", "Bus 2, articulated, 007, block B2-2");
  expectEqual(search("t1n"), "Found on 1 bus");
  expectEqual(all("#buses .found").length, 1);
  chooseGarage(1);
  expectEqual(texts("#matches"), "Nothing found");
  expectEqual(texts("#figures .value"), "1|3.9|0.9");
}
