// Links whose results are pinned to the bit. Each is [link, data].

import { readFileSync } from "node:fs";

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const POND = "Table 1\r\n;Alga;Daphnia;Perch\r\nAlga;-1,5;-0,25;0\r\nDaphnia;0,5;-2;-0,75\r\nPerch;0;0,125;-1\r\n";
const SURVEY = `year,plot,species,cover\n${Array.from({ length: 180 }, (_, row) => `${1990 + Math.floor(row / 6)},${"AB"[row % 2]},s${row % 3},${(row * row * 7) % 23}`).join("\n")}`;
const CHAIN =
  "species=name,r,k,death,start;plant,1,1,,0.8;vole,,,0.4,0.2;owl,,,0.01,9&eats=consumer,resource,attack,handling,efficiency;vole,plant,5,0.6,1;owl,vole,0.1,20,1";

const lab = (id, links) =>
  links.map((each) => (Array.isArray(each) ? [`v=1&lab=${id}&${each[0]}`, each[1]] : [`v=1&lab=${id}&${each}`]));

export const LINKS = [
  ...lab("pair", [
    "seed=1",
    "a12=0.2&a21=0.6&r=0.7&grid=16",
    "a12=0.4&a21=0.3&r1=0.5&r2=1.4&k1=80&k2=150&var=8&rho=0.6&grid=8",
    "noise=k&kappa=0.5&seed=42&grid=8",
    "noise=alpha&w1=2&w2=0.5&map=simulate&grid=8",
    "noise=r&r=2.3&steps=500&grid=8",
    "map=simulate&grid=40&var=8&seed=7",
    "map=ratio&grid=12&steps=2000",
    "map=extinction&var=25&steps=500&grid=12",
    "a12=1.5&a21=1.2&map=simulate&grid=9&steps=300",
    "student=Ada+Lovelace&grid=2",
    "view=symmetric&var=5&steps=1000&grid=2",
    "view=terms&a12=0.3&r=1.5&grid=2",
  ]),
  ...lab("diversity", [
    "reps=40",
    "sizes=2,6,12&model=ricker,mss&scaled=0,1&reps=100",
    "sizes=12&rho=0&reps=1000&seed=5",
    "sizes=3,5&asymmetric=1&overyield=1&reps=50",
    "sizes=4&rho=-0.3&kappa=0.6&reps=50",
    "sizes=5&model=mss&mss_draw=r&reps=50",
    "sizes=30&cutoff=1&reps=9&method=exact",
    "sizes=4&gamma=2&reps=30&student=7",
    "view=community&size=8&replicate=3",
    "view=community&traits=0.5,1.75,3&competition=0",
    "view=composition&sizes=2,6,12",
    "view=synchrony&sizes=2,6&reps=100",
  ]),
  ...lab("coexistence", [
    "reps=20",
    "sizes=150&hi=0.1&reps=100",
    "sizes=3,5,7&hi=1&structure=random,hierarchy,shuffled,tradeoff&reps=500",
    "design=fig4&sizes=3,5,7&reps=1000&seed=9",
    "given=moments&dist=normal&sizes=5,20",
    "dist=sparse&connectance=0.3&sizes=10,30&hi=0.5",
    "symmetry=-0.8&hi=0.5&sizes=10,20",
    "lo=-1.2&hi=0.5&sizes=2,4",
    "view=kinds&sizes=3,7&hi=1,1.5",
    "view=map&grid=4&reps=300",
    "view=community&size=12&replicate=2",
    "view=community&example=1",
  ]),
  ...lab("matrix", [
    "example=chain&abundances=100,20,4,1",
    "example=jorgensen",
    "example=rps&var=2&rho=0.3",
    "example=cycle&view=harte&delta=0.1&start=2",
    "example=may&may_size=90&may_sd=0.1&seed=3",
    "m=-1,0;1,-2&weights=2,1&view=harte&disturbance=0.1,-0.2",
    "m=1,0.5;0.2,1&kind=competition&r=1,2&k=10,20",
    "m=-1,NA,0.2;0.3,-0.5,-0.6;0.1,0.4,-0.8&view=jorgensen",
    "kind=discrete&from=lab%3Ddiversity%26size%3D5",
    "view=dispersion&reps=20",
    ["transpose=1", POND],
    ["sheet=Extras&block=B3:D5", fixture("pond.xlsx")],
  ]),
  ...lab("series", [
    "seed=1",
    "example=climate&years=25&nulls=99",
    "example=trend&detrend=1&seed=4",
    "start=5&end=30&omit=N₁",
    "view=fit&plot=3&boots=99",
    "view=fit&from=lab%3Dpair%26r%3D0.7&years=100",
    "from=lab%3Ddiversity%26size%3D4%26one_rho%3D0.5&years=60",
    ["nulls=199", SURVEY],
    ["group=none&duplicates=mean", SURVEY],
    ["view=fit&zeros=add&plot=B", SURVEY],
    ["view=fit&fit=s0,s2&boots=50&student=Ada", SURVEY],
    ["sheet=Counts", fixture("pond.xlsx")],
    "view=growth&boots=60",
    "view=growth&errors=log&boots=40&seed=5",
    "view=growth&boots=0&counts=day,a;0,3;1,8;2,19;3,41;4,66;5,84;6,95;7,97",
    "view=plots&example=treated&by=treatment&control=Shared+weather&measure=compensation&nulls=49",
    "t3=1&axes=log&against=richness&nulls=49&stack=1",
    "view=data&keep=N₁,N₂&only=plot:3",
    "dataset=simulated-pond.csv",
    ["layout=across", fixture("cases/years_across.csv")],
    ["na=9999&encoding=utf-8", fixture("cases/sentinel_9999.csv")],
    ["per=year&value=none", fixture("cases/one_row_per_individual.csv")],
    ["nulls=9", fixture("formats/frame.rds")],
    ["nulls=0&by=treatment&unit=plot", fixture("claims/null_subplots.csv")],
    ["nulls=0&against=elevation&unit=site", fixture("claims/null_gradient_sites.csv")],
    "view=growth&boots=50&errors=counts&lag=1&jars_differ=5",
    ["view=growth&boots=50&melt=A1:A3&species=none", fixture("cases/growth_replicate_wells.csv")],
    ["nulls=0&melt=Euplotes_3:Chilomonas_12&split=heading:_", fixture("cases/species_and_jar_in_heading.csv")],
  ]),
  ...[
    "time=continuous&a12=0.2&r1=0.7&r2=3&rho=0.5&grid=4",
    "time=continuous&map=simulate&grid=6&steps=400&var=30&range=widest",
    "time=continuous&view=symmetric&steps=300&grid=2",
    "start1=5&start2=40&steps=200&grid=2",
    "view=outcomes&time=continuous&a12=1.5&a21=1.4&start1=12&start2=9&horizon=60&trails=5,5&grid=2",
    "view=outcomes&r=1.7&grid=2",
    "vary=r:0.5:1.5,k1:80:120&student=17&steps=100&grid=2",
  ].map((keys) => [`v=1&lab=pair&${keys}`]),
  ["v=1&lab=matrix&missing=zero", fixture("cases/diet_blank_is_zero.csv")],
  ["v=1&lab=matrix&only=plot:2", fixture("cases/edge_list_many_plots.csv")],
  ...lab("matrix", [
    "view=press&draws=400",
    "view=press&kind=discrete&m=0.5,-0.2;0.3,0.7&draws=400",
    "view=press&kind=competition&m=1,0.4,0.3;0.5,1,0.2;0.2,0.7,1&k=10,9,8&draws=400",
  ]),
  ...lab("series", [
    "view=disturbance&example=drought&years=20&by=treatment&baseline=control",
    "view=disturbance&example=drought&event=24&event_end=26&before=5&response=composition_recovery",
    "view=plan&plan_spread=0.2&plan_kappa=-0.3&plan_effect=0.6&plan_trials=300",
    "view=plan&plan_trials=100&from=lab%3Dpair%26var%3D8",
    "measure=turnover&nulls=0&counts=year,a,b,c;1,3,0,2;2,4,1,0;3,0,2,5;4,2,2,2",
  ]),
  ...lab("web", [
    "seed=1",
    "var=0.01&rho=0.3&seed=4&events=time,species,kind,size;33.33,rabbit,pulse,0.2;50,grass,press,0.1",
    "var=0.2&noise=n&horizon=50&hill=1.5",
    `${CHAIN}&horizon=500`,
    "species=name,r,k,death,start;microbe,5000,1e9,,1000;whale,,,0.01,0.01&eats=consumer,resource,attack,efficiency;whale,microbe,100,2e-13",
    `${CHAIN}&view=sweep&x_range=0.1,1&grid=12`,
    "view=map&grid=6&var=0.01",
    "view=map&map=simulate&grid=3&var=0.01&horizon=20",
    "niche=12&connectance=0.15&hill=2&view=removal",
    ["hill=2&horizon=20", "resource,consumer\nalga,flea\nmoss,flea\nflea,perch\nalga,perch\n"],
  ]),
];

/** The saved scenario file, as [link, data]. */
export function savedScenario() {
  const { link, file } = JSON.parse(fixture("pond.ecostab.json"));
  return [link, Buffer.from(file.base64, "base64")];
}
