//! The classic webs. tests/science/web/presets.rs holds each to its sentence.

use crate::study::declaration::{Preset, preset};

pub const PRESETS: &[Preset] = &[
    preset(
        "Logistic growth and harvest",
        "species=name,r,k,start;cod,0.4,100,2&events=time,species,kind,size;40,cod,press,0.2&horizon=80",
        "A harvest at half the growth rate halves the stock, and no other rate yields more.",
    ),
    preset(
        "Lotka–Volterra predator and prey",
        "species=name,r,death,start;hare,1,,10;lynx,,0.5,3&eats=consumer,resource,attack,efficiency;lynx,hare,0.2,0.5&horizon=60",
        "Lynx peak after hares, in cycles that keep whatever size they start with.",
    ),
    preset(
        "The paradox of enrichment",
        "species=name,r,k,death,start;algae,1,6,,1.5;daphnia,,,0.4,1&eats=consumer,resource,attack,handling,efficiency;daphnia,algae,1,0.5,0.5",
        "A pond that settles when the algae's K is 4 swings without end when it is 6.",
    ),
    preset(
        "A trophic cascade",
        "species=name,r,k,death,start;kelp,1,10,,2;urchin,,,0.2,2;otter,,,0.1,0&eats=consumer,resource,attack,efficiency;urchin,kelp,0.4,0.25;otter,urchin,0.5,0.25&events=time,species,kind,size;30,otter,add,0.1&horizon=120",
        "Otters eat no kelp, yet their return more than triples it.",
    ),
    preset(
        "A keystone predator",
        "species=name,r,k,death,start;mussel,1,10,,2;barnacle,0.8,8,,4;starfish,,,0.2,1&eats=consumer,resource,attack,efficiency;starfish,mussel,0.4,0.25;starfish,barnacle,0.05,0.25&competes=on,of,alpha;mussel,barnacle,0.5;barnacle,mussel,1.2&events=time,species,kind,size;60,starfish,pulse,0&horizon=120",
        "Take the starfish away, and mussels crowd the barnacles out.",
    ),
    preset(
        "Apparent competition",
        "species=name,r,k,death,start;vole,0.5,10,,3.3;rabbit,1.5,10,,0;fox,,,0.3,1.1&eats=consumer,resource,attack,efficiency;fox,vole,0.3,0.3;fox,rabbit,0.3,0.3&events=time,species,kind,size;20,rabbit,add,0.2&horizon=80",
        "Rabbits take nothing from voles, but feed so many foxes that the voles are lost.",
    ),
    preset(
        "R*: one nutrient",
        "species=name,death,inflow,start;nitrogen,0.25,2.5,10;diatom,0.25,,0.05;algae,0.25,,0.05&eats=consumer,resource,attack,handling,efficiency;diatom,nitrogen,2,1,0.6;algae,nitrogen,0.6,0.5,0.9&horizon=100",
        "The algae bloom first, but the diatom can live on less nitrogen, and so wins.",
    ),
    preset(
        "Coexistence on two nutrients",
        "species=name,death,inflow,start;nitrate,0.25,2.5,10;ammonium,0.25,2,8;diatom,0.25,,0.05;algae,0.25,,0.2&eats=consumer,resource,attack,efficiency;diatom,nitrate,0.2,0.5;diatom,ammonium,0.05,0.5;algae,nitrate,0.05,0.5;algae,ammonium,0.2,0.5&looks=name,icon;nitrate,💧;ammonium,💧&across=diatom&up=algae&horizon=100",
        "Each is the better at taking up one of two nutrients, so both persist.",
    ),
    preset(
        "Mutualism",
        "species=name,r,k,start;clover,0.5,10,2;bee,0.4,10,0.5&competes=on,of,alpha;clover,bee,-0.5;bee,clover,-0.5&horizon=40",
        "Each settles at twice its own K, and help twice as strong would have no bound.",
    ),
    preset(
        "Intraguild predation",
        "species=name,r,k,death,start;algae,1,7,,3;daphnia,,,0.25,0.5;shrimp,,,0.5,0.5&eats=consumer,resource,attack,efficiency;daphnia,algae,1,0.5;shrimp,algae,0.2,0.5;shrimp,daphnia,1,0.5&across=daphnia&up=shrimp&horizon=400",
        "Shrimp eat their own rival, and both persist only in between: a K of 4 loses the shrimp, and one of 12 the daphnia.",
    ),
    preset(
        "Chaos in a food chain (Hastings and Powell)",
        "species=name,r,k,death,start;plant,1,1,,0.8;vole,,,0.4,0.2;owl,,,0.01,9&eats=consumer,resource,attack,handling,efficiency;vole,plant,5,0.6,1;owl,vole,0.1,20,1&across=plant&up=owl&horizon=1500",
        "With no chance in it at all, this chain of three never repeats.",
    ),
    preset(
        "A weak link calms chaos (McCann, Hastings and Huxel)",
        "species=name,r,k,death,start;plant,1,1,,0.8;vole,,,0.4,0.2;owl,,,0.01,9;snail,,,0.1,0.05&eats=consumer,resource,attack,handling,efficiency;vole,plant,5,0.6,1;owl,vole,0.1,20,1;snail,plant,0.16,0,1&across=plant&up=owl&horizon=1500",
        "A snail with a weak hold on the plant turns that chaos into a plain cycle.",
    ),
    preset(
        "A food chain under shocks",
        "species=name,r,k,death,start;kelp,1,10,,6.8;urchin,,,0.2,0.8;otter,,,0.1,1&eats=consumer,resource,attack,efficiency;urchin,kelp,0.4,0.25;otter,urchin,0.5,0.25&var=0.004&horizon=2000",
        "Linear theory predicts the CV of the total to within a fifth of what the run gives.",
    ),
    preset(
        "Enrichment, as a bifurcation diagram",
        "view=sweep&species=name,r,k,death,start;algae,1,3,,1.5;daphnia,,,0.4,1&eats=consumer,resource,attack,handling,efficiency;daphnia,algae,1,0.5,0.5&x_range=0.2,10",
        "Daphnia can invade at K = 1.33, and cycles begin at K = 4.67.",
    ),
    preset(
        "The road to chaos",
        "view=sweep&species=name,r,k,death,start;plant,1,1,,0.8;vole,,,0.4,0.2;owl,,,0.01,9&eats=consumer,resource,attack,handling,efficiency;vole,plant,5,0.6,1;owl,vole,0.1,20,1&x_range=0.6,1.1&grid=150&of=owl&horizon=4000",
        "As K rises, the owl's one peak splits in two, and then scatters.",
    ),
    preset(
        "Overgrazing, and the way back",
        "view=sweep&species=name,r,k,death,crowding,inflow,start;grass,1,10,,,,8;sheep,,,1,,1.5,1.5&eats=consumer,resource,attack,handling,efficiency;sheep,grass,1,1,0&hill=2&x=inflow:sheep&x_range=0.5,3.5&of=grass",
        "A pasture that has collapsed recovers only under far fewer sheep than it once bore.",
    ),
    preset(
        "Two competitors, mapped",
        "view=map&species=name,r,k,start;grass,1,100,50;clover,1,100,50&competes=on,of,alpha;grass,clover,0.5;clover,grass,0.5&x_range=0,1&y_range=0,1&var=1&noise=n",
        "The two-species lab's own map, in continuous time.",
    ),
    preset(
        "Finding the keystone",
        "view=removal&species=name,r,k,death,start;mussel,1,10,,2;barnacle,0.8,8,,4;starfish,,,0.2,1&eats=consumer,resource,attack,efficiency;starfish,mussel,0.4,0.25;starfish,barnacle,0.05,0.25&competes=on,of,alpha;mussel,barnacle,0.5;barnacle,mussel,1.2&horizon=60",
        "Of the three, only the starfish takes a species with it that does not eat it.",
    ),
    preset(
        "A random web of 60 species",
        "niche=60&hill=2",
        "The niche model, with a tenth of all the links that there could be.",
    ),
    preset("An empty web", "species=name", "Nothing is in it until you add it."),
];
